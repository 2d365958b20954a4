/* A schedule as each machine sees it: its jobs in order of start. */
#pragma once

#include "model/model.h"

typedef struct {
  sf_span span;
  int32_t job;
} sf_stay;

/* Jobs of length zero overlap nothing, so they are in no lane. */
typedef struct {
  int32_t *first; /* of each machine's stays, and one more entry that ends the last */
  sf_stay *stays;
} sf_lanes;

/* False without memory. A job on a machine that it does not list is in the lane only if its times
 * are the same on every machine. */
bool sf_lanes_build(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                    sf_lanes *lanes);

/* Whether two spans of some length overlap, or lie less than `buffer` apart. */
static inline bool sf_spans_clash(sf_span a, sf_span b, int64_t buffer) {
  return a.start < b.end + buffer && b.start < a.end + buffer;
}
