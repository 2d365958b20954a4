/* The job table's columns that mean nothing to the solver, and go on to the schedule. */
#pragma once

#include "read/reader.h"

slotfit_code sf_carry_columns(sf_reader *reader);
