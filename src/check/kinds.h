/* Runs of consecutive machines that are alike in which jobs they may take, and in cost and buffer.
 * Testing one machine of a run answers for all of it, so a thousand copies cost no more than one.
 */
#pragma once

#include "model/model.h"

/* For each machine, the first after it that differs. NULL without memory. */
int32_t *sf_kind_ends(const slotfit_model *model, sf_arena *arena);

/* The machines of a choice from the first to the last that the job's lock, if any, leaves open. No
 * run lies partly within a lock to a list. */
sf_range sf_open_machines(const slotfit_model *model, int32_t job, const sf_choice *choice);

static inline int32_t sf_range_end(sf_range range) {
  return range.first + range.count;
}
