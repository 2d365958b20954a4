/* How much of a limit a machine uses, period by period. */
#pragma once

#include "base/sort.h"
#include "check/lanes.h"
#include "check/totals.h"

typedef struct {
  int64_t period; /* as sf_period_of numbers it */
  int64_t jobs, time;
  sf_span span; /* from the earliest start to the latest end; void without jobs */
  int32_t last; /* the last stay counted */
} sf_usage;

/* Counts a stay. `is_new_job` is false for the later meetings of a series in one period. */
static inline void sf_usage_add(sf_usage *usage, sf_span span, bool is_new_job) {
  usage->span = usage->jobs == 0 ? span
                                 : (sf_span){SF_MIN(usage->span.start, span.start),
                                             SF_MAX(usage->span.end, span.end)};
  usage->jobs += is_new_job;
  usage->time = sf_capped((sf_wide)usage->time + span.end - span.start);
}

static inline int64_t sf_usage_of(const sf_usage *usage, sf_limit_kind kind) {
  return kind == SF_MAX_JOBS_LIMIT   ? usage->jobs
         : kind == SF_MAX_TIME_LIMIT ? usage->time
                                     : usage->span.end - usage->span.start;
}

/* For each machine, an entry for each period in which it works, ascending. It has entries only for
 * the kinds of period that its limits name. */
typedef struct {
  sf_lanes lanes; /* of sf_lanes_build_all */
  int32_t *first[SF_PERIOD_KINDS];
  sf_usage *entries[SF_PERIOD_KINDS];
} sf_usages;

/* False without memory. */
bool sf_find_usages(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                    sf_usages *usages);

/* What the machine uses in one period, which may be nothing. */
sf_usage sf_usage_in(const sf_usages *usages, int32_t machine, sf_period_kind kind, int64_t period);
