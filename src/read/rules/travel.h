/* The travel table: a list of trips, or a square of times from each row to each column. */
#pragma once

#include "read/reader.h"

/* Tells a list from a square, and marks the columns of times and costs among its quantities. */
slotfit_code sf_lay_out_travel(sf_reader *reader);

/* Whether a cell of the table holds no amount: `no`, a dash, or a word for a missing value. */
bool sf_holds_no_trip(const char *cell);

/* Once jobs and machines have their places: gives a model that has travel its trips. */
slotfit_code sf_read_travel(sf_reader *reader);
