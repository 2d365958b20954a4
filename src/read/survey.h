/* The first pass over the tables. */
#pragma once

#include "read/reader.h"

/* Checks the form of every value, and settles each file's order of day and month, the model's
 * scales and the reader's buffer. */
slotfit_code sf_survey_sheets(sf_reader *reader);
