/* Scalarising a list of objectives. Each becomes a score to raise, from 0 to some most: the weight,
 * the cost not spent, the jobs that stay, and so on. Scores are the digits of one value, so each
 * counts for more than all the later ones together. A stage is the first so many objectives. */
#pragma once

#include "model/result.h"

typedef struct {
  sf_objectives objectives;
  int64_t divisors[SF_OBJECTIVE_KINDS]; /* by kind, like the next: a score's unit, in the model's */
  int64_t most[SF_OBJECTIVE_KINDS];
  int64_t debt;             /* the score of a total weight of 0: what negative weights could take */
  int64_t largest_capacity; /* of the machines that have one */
} sf_ranking;

/* The time in all the meetings of a job with this choice, and with its longest. */
sf_wide sf_time_in_job(const slotfit_model *model, int32_t job, const sf_choice *choice);
sf_wide sf_longest_time(const slotfit_model *model, int32_t job);

/* No machine has more room to spare than this, with the job on it. */
int64_t sf_most_spare(const slotfit_model *model, const sf_ranking *ranking, int32_t job);

/* The only error is a list with too many digits for exact arithmetic. */
slotfit_code sf_rank_objectives(const slotfit_model *model, sf_objectives objectives,
                                sf_ranking *ranking, slotfit_error *error);

/* What a unit of this objective's score is worth in the stage of `count`; 0 if it has no part. */
sf_wide sf_unit_of(const sf_ranking *ranking, int32_t count, sf_objective objective);

/* What a unit of value in the stage of `count` is worth in the whole list. */
static inline sf_wide sf_stage_unit(const sf_ranking *ranking, int32_t count) {
  return sf_unit_of(ranking, ranking->objectives.count, ranking->objectives.items[count - 1]);
}

/* The rest speak of the whole list. */
sf_wide sf_highest_value(const sf_ranking *ranking);
sf_wide sf_value_of_totals(const sf_ranking *ranking, const sf_totals *totals);

/* The least value that reaches a target for the first objective, a weight of so many `places`. */
sf_wide sf_value_of_target(const sf_ranking *ranking, slotfit_decimal target, int32_t places);

/* The objective at `index`, in the model's units: its total in a plan worth `value`; and the best
 * total under `bound`, of plans that match that one in the earlier objectives. */
int64_t sf_total_at(const sf_ranking *ranking, int32_t index, sf_wide value);
int64_t sf_bound_at(const sf_ranking *ranking, int32_t index, sf_wide value, sf_wide bound);
