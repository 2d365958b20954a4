/* A schedule as each machine sees it: the meetings of its jobs in order of time. */
#pragma once

#include "model/model.h"

/* One meeting of a job on one of its machines. */
typedef struct {
  sf_span span;
  int32_t job, meeting;
} sf_stay;

typedef struct {
  int32_t *first; /* of each machine's stays, and one more entry that ends the last */
  sf_stay *stays;
} sf_lanes;

/* The stays that hold their machine, by the start of the hold. Under travel that is all of them, in
 * the order of sf_lanes_build_all. False without memory. A job on a machine that it does not list
 * is in the lane only if its times are the same on every machine. */
bool sf_lanes_build(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                    sf_lanes *lanes);

/* Every stay, whether it holds its machine or not: by start, then end, then job. */
bool sf_lanes_build_all(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                        sf_lanes *lanes);

/* A stay with the job's buffers and the machine's. Without travel, a job of length zero that has no
 * buffers of its own holds nothing. */
static inline sf_span sf_hold_of(const slotfit_model *model, sf_stay stay, int32_t machine) {
  const sf_span hold = sf_with_own_buffers(model, stay.job, stay.span);
  if (hold.start == hold.end && !(model->rules & SF_HAS_TRAVEL))
    return hold;
  return (sf_span){hold.start, hold.end + model->machines[machine].buffer};
}

/* An empty span overlaps nothing. */
static inline bool sf_spans_overlap(sf_span a, sf_span b) {
  return a.start < b.end && b.start < a.end && a.start < a.end && b.start < b.end;
}

/* Whether two spans of some length overlap, or lie less than `buffer` apart. */
static inline bool sf_spans_clash(sf_span a, sf_span b, int64_t buffer) {
  return a.start < b.end + buffer && b.start < a.end + buffer;
}
