/* OR-Library's files of tasks and of the workers who are qualified for them. */
#pragma once

#include "read/reader.h"

bool sf_is_ptask(const sf_text *text);

/* Makes the jobs and the machines, on the scale that the survey has settled. */
slotfit_code sf_read_ptask(sf_reader *reader, const sf_text *text);
