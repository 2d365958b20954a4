/* Schedules straight from the model, in one pass through time. They need no compiling, so one is in
 * hand whatever the size or the limit. Each keeps the rules of a model without ties, but may leave
 * out required jobs. With ties, a job is only put where it is given or current, whatever that
 * breaks; the first fit is then that of ties/first_fit.h. */
#pragma once

#include "model/model.h"

typedef enum {
  SF_KEEP_GIVEN,   /* as much as fits of `schedule` itself */
  SF_KEEP_CURRENT, /* as many jobs as fit on their current machines */
  SF_FIRST_FIT     /* each job on any machine that is free, or in place of a lesser job */
} sf_start_kind;

enum { SF_TOP_PRIORITY = 2 };

static inline int32_t sf_priority(const sf_job *job) {
  return job->required + job->locked;
}

/* Puts the machines in the first `count` seats of a job in ascending order. */
void sf_sort_seats(const slotfit_model *model, int32_t job, int32_t count, int32_t *schedule);

/* False if memory ran out. */
bool sf_quick_schedule(const slotfit_model *model, sf_start_kind kind, int32_t *schedule);
