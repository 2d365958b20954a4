/* The linear relaxation of a packing, with some picks forbidden. The barrier proposes rents in
 * floating point; the bound is then recomputed from them exactly, so it holds whatever they are. */
#pragma once

#include "solve/slots/barrier.h"
#include "solve/slots/twins.h"

typedef struct {
  const sf_packing *packing;
  sf_effort *effort;
  sf_arena *arena;
  sf_barrier barrier;
  int32_t *rank;       /* each row's place in order of time */
  int32_t *job_origin; /* of the barrier's jobs */
  sf_twins twins;
  bool *off_corner;
  int32_t *load;
  uint64_t seed;
  bool *forbidden;             /* each pick; every job keeps at least one */
  double *share;               /* of each pick, after a solve */
  sf_wide *rent, *rent_before; /* of each row */
  sf_wide *profit;             /* each job's best */
  sf_wide bound;
} sf_relaxation;

/* Borrows all its arguments. False if memory ran out. */
bool sf_relaxation_new(const sf_packing *packing, sf_effort *effort, sf_arena *arena,
                       sf_relaxation *relaxation);

/* Finds the tightest bound, or one below `wanted`. False if it was cut short; the bound is then
 * still valid. */
bool sf_relaxation_tighten(sf_relaxation *relaxation, sf_wide wanted);

/* After tightening, breaks every tie, for the plan or else at random. The shares then lie at a
 * corner, where most are whole; the rents and the bound stay. False if it was cut short. */
bool sf_relaxation_find_corner(sf_relaxation *relaxation);

/* Gives each job the pick with the largest share. Together they need not fit. */
void sf_relaxation_round(const sf_relaxation *relaxation, int32_t *picks);

static inline sf_wide sf_pick_profit(const sf_relaxation *relaxation, int32_t pick) {
  const sf_pick *made = &relaxation->packing->picks[pick];
  return made->worth - relaxation->rent_before[made->rows.end] +
         relaxation->rent_before[made->rows.first];
}

/* Whether taking this pick would lower the bound by more than `allowed`. */
static inline bool sf_pick_loses(const sf_relaxation *relaxation, int32_t job, int32_t pick,
                                 sf_wide allowed) {
  return relaxation->profit[job] - sf_pick_profit(relaxation, pick) > allowed;
}
