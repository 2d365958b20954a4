/* A schedule and what is known of it. A schedule is an array that gives each seat (sf_seat) its
 * machine, or SLOTFIT_NO_MACHINE. A job's seats are all filled, in ascending order, or all empty.
 */
#pragma once

#include "base/numbers.h"
#include "model/model.h"
#include "model/options.h"

typedef struct {
  int64_t weight, cost, time, spare, travel, balance; /* in the model's scaled units */
  int32_t machines_used, moves, placed;
} sf_totals;

/* Job j costs prices[j] / denominator, which is negative only if the job is required. An option is
 * worth its weight (SF_WEIGHT), 1 on the job's current machine (SF_MOVES) or nothing (SF_MACHINES).
 * With B(m) the most worth less price that machine m can earn alone, no schedule is worth more than
 * the prices plus every B(m). Under SF_MACHINES a machine adds max(0, B(m) - cost), every job is
 * required, and the sum bounds minus the cost. */
typedef struct {
  sf_objective objective;
  int64_t denominator; /* from 1 to 2^30 */
  sf_wide *prices;     /* each below 2^96 in size; NULL: there is no certificate */
} sf_certificate;

typedef enum {
  SF_ENDED_BY_PROOF,
  SF_ENDED_BY_TARGET,
  SF_ENDED_BY_GAP,
  SF_ENDED_BY_TIME,
  SF_ENDED_BY_WORK,
  SF_ENDED_BY_MEMORY,
  SF_ENDED_BY_REQUEST,
  SF_ENDED_BY_EXHAUSTION /* no engine had more to try */
} sf_ending;

struct slotfit_result {
  sf_arena arena;
  const slotfit_model *model;
  sf_objectives objectives;
  slotfit_status status;
  sf_ending ending;
  sf_method method;  /* never SF_AUTO: the most general one that was needed */
  int32_t *schedule; /* NULL: none was found */
  sf_totals totals;
  int64_t bound; /* on the first objective, in its scaled units; void beside a conflict */
  int64_t bounds[SF_OBJECTIVE_KINDS]; /* on each objective, given the totals of those before it */
  double gap; /* |bound - value| over the larger of the two; 1 without a schedule */
  double seconds;
  int64_t work;
  bool has_target;
  slotfit_decimal target;
  int32_t *conflict; /* required jobs, ascending; none if it is only the target that is ruled out */
  int32_t conflict_count;
  bool conflict_irreducible;
  sf_certificate certificate;
  char *log; /* lines, under the option "verbose" */
  int64_t log_size, log_capacity;
  _Atomic(struct sf_reasons *) reasons; /* NULL until they are first asked for */
};

/* The decimal places of an objective's scaled units; none for the ticks of a calendar or clock. */
int32_t sf_objective_places(const slotfit_model *model, sf_objective objective);

/* Scaled units as the user reads them. The ticks of a calendar or clock become minutes, rounded if
 * they must be. */
slotfit_decimal sf_objective_value(const slotfit_model *model, sf_objective objective,
                                   int64_t units);

int64_t sf_objective_total(const sf_totals *totals, sf_objective objective);
