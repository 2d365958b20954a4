/* Runs of consecutive machines that nothing but their names tells apart. Testing one machine of a
 * run answers for all of it, so a thousand copies cost no more than one. */
#pragma once

#include "model/model.h"

/* For each machine, the first after it that differs. NULL without memory. */
int32_t *sf_kind_ends(const slotfit_model *model, sf_arena *arena);

/* The machines of a choice that the job's lock, if it has one, leaves open. */
sf_range sf_open_machines(const sf_job *job, const sf_choice *choice);

static inline int32_t sf_range_end(sf_range range) {
  return range.first + range.count;
}
