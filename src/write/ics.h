/* A schedule as an iCalendar file, with an event for each job that is placed. */
#pragma once

#include "base/output.h"
#include "model/result.h"

/* The model's times must be dates or date-times. */
void sf_write_ics(const slotfit_result *result, sf_output *output, sf_arena *scratch);
