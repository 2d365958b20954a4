/* Why a job cannot run on a machine, or on any, whatever the other jobs do. */
#pragma once

#include "check/phrase.h"

/* For a machine that cannot take the job: "R1 lacks the tag sea-view". */
void sf_say_misfit(sf_phrase *phrase, const slotfit_model *model, int32_t job, int32_t machine);

/* For a job that no machine can take. `kind_ends` is from sf_kind_ends. */
void sf_say_no_machine(sf_phrase *phrase, const slotfit_model *model, const int32_t *kind_ends,
                       int32_t job);
