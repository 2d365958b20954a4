/* Why each job is left out of a result's schedule, in the user's terms. */
#pragma once

#include "check/phrase.h"
#include "model/result.h"

typedef struct sf_reasons sf_reasons;

/* Worked out on the first call, from any thread, and kept in the result. NULL without memory. */
const sf_reasons *sf_reasons_of(const slotfit_result *result);
void sf_reasons_free(sf_reasons *reasons);

/* Starts `phrase` afresh and returns its text: empty for a job that is placed. */
const char *sf_reason(const sf_reasons *reasons, int32_t job, sf_phrase *phrase);
