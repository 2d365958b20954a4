/* Stating in a draft the rules that most models lack. Its owner fills the plain fields of the
 * records, and closing the draft derives the rest. */
#pragma once

#include "model/draft.h"

/* These make zeroed records for the model's jobs, or its machines, unless it has them. */
slotfit_code sf_draft_make_job_rules(sf_draft *draft, int32_t most_jobs);
slotfit_code sf_draft_make_machine_rules(sf_draft *draft);

/* The number of a label or a place, from 1. `name` must last until the draft is closed. */
slotfit_code sf_draft_number(sf_draft *draft, sf_naming naming, const char *name, int32_t *number);

/* Sorts ranges, unites those that meet, and gives how many are left. */
int32_t sf_unite_ranges(sf_range *ranges, int32_t count);

/* `set` is not empty. The job needs its record only for more than one range. */
slotfit_code sf_draft_set_current(sf_draft *draft, int32_t job, sf_machine_set set);

/* Copies the shifts of a series, as sf_job_rules has them. */
slotfit_code sf_draft_set_shifts(sf_draft *draft, int32_t job, const sf_span *shifts,
                                 int32_t count);

/* How much later than its first meeting a job ends at last. */
int64_t sf_last_shift(const sf_job_rules *rules);

enum { SF_LIMITS_OF_A_MACHINE = SF_PERIOD_KINDS * SF_LIMIT_KINDS };

/* `most` is by period and then kind, and negative where there is no limit. */
slotfit_code sf_draft_set_limits(sf_draft *draft, sf_range machines,
                                 const int64_t most[SF_LIMITS_OF_A_MACHINE]);

/* It works both ways. */
slotfit_code sf_draft_add_block(sf_draft *draft, sf_blocking blocking);

/* The error for passing SF_MAX_BLOCKS. */
slotfit_code sf_fail_blocks(const sf_draft *draft);

slotfit_code sf_draft_add_trip(sf_draft *draft, sf_listed_trip trip);
