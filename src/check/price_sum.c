#include "check/price_sum.h"

#include "check/totals.h"
#include "model/limits.h"

/* Every total of the objective is a multiple of this. */
static sf_wide grain_of(const slotfit_model *model, sf_objective objective) {
  sf_wide grain = 0;
  for (int32_t at = 0; objective == SF_WEIGHT && at < model->choice_count && grain != 1; at++)
    grain = sf_gcd(model->choices[at].weight, grain);
  for (int32_t at = 0; objective == SF_MACHINES && at < model->machine_count; at++)
    grain = sf_gcd(model->machines[at].cost, grain);
  for (int32_t job = 0; objective == SF_TIME && job < model->job_count && grain != 1; job++)
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      grain = sf_gcd(
          sf_choice_time(model, job, &model->choices[model->jobs[job].first_choice + at]), grain);
  for (int32_t at = 0; objective == SF_SPARE && at < model->machine_count; at++)
    if (model->machines[at].capacity != INT64_MAX)
      grain = sf_gcd(model->machines[at].capacity, grain);
  for (int32_t at = 0; objective == SF_SPARE && at < model->row_count; at++)
    grain = sf_gcd(model->rows[at].size, grain);
  return SF_MAX(grain, 1);
}

/* As if each job had one seat on the largest machine. */
static sf_wide most_spare(const slotfit_model *model) {
  sf_wide largest = 0, total = 0;
  for (int32_t at = 0; at < model->machine_count; at++)
    if (model->machines[at].capacity != INT64_MAX)
      largest = SF_MAX(largest, model->machines[at].capacity);
  for (int32_t job = 0; job < model->job_count; job++) {
    sf_wide size = largest;
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      size = SF_MIN(size, model->rows[model->choices[model->jobs[job].first_choice + at].row].size);
    total += largest - size;
  }
  return total;
}

/* No schedule is worth less. */
static sf_wide least_worth(const slotfit_model *model, sf_objective objective) {
  sf_wide cost = 0;
  for (int32_t at = 0; objective == SF_MACHINES && at < model->machine_count; at++)
    cost += model->machines[at].cost;
  for (int32_t job = 0; objective == SF_WEIGHT && job < model->job_count; job++) {
    int64_t lightest = 0;
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
      lightest = SF_MIN(lightest, model->choices[model->jobs[job].first_choice + at].weight);
    cost -= lightest;
  }
  return objective == SF_SPARE ? -most_spare(model) : -cost;
}

/* Turns the most that a schedule can be worth into a statement about the objective. */
static sf_price_bound interpret(const slotfit_model *model, sf_objective objective, sf_wide worth) {
  sf_wide with_current = 0, all_time = 0;
  for (int32_t job = 0; objective == SF_MOVES && job < model->job_count; job++)
    with_current += model->jobs[job].current.count > 0;
  for (int32_t job = 0; objective == SF_TIME && job < model->job_count; job++)
    all_time += (sf_wide)sf_longest_time(model, job) * sf_seats_of(model, job);
  if (worth < least_worth(model, objective))
    return (sf_price_bound){.verdict = SF_PRICES_INFEASIBLE};
  const sf_wide value = objective == SF_WEIGHT ? SF_MIN(worth, SF_MAX_TOTAL_WEIGHT)
                        : objective == SF_TIME ? SF_MIN(worth, all_time)
                                               : SF_MAX(with_current - worth, 0);
  return value < INT64_MAX ? (sf_price_bound){.value = (int64_t)value}
                           : (sf_price_bound){.verdict = SF_PRICES_OVERFLOW};
}

sf_price_bound sf_bound_from_sum(const slotfit_model *model, const sf_certificate *certificate,
                                 sf_wide sum) {
  const sf_objective objective = certificate->objective;
  /* Anything lower says no more, and rounding it down could overflow. */
  sum = SF_MAX(sum, -((sf_wide)1 << 126));
  const sf_wide grain = grain_of(model, objective);
  const sf_wide worth = sf_floor_divide(sum, grain * certificate->denominator) * grain;
  return interpret(model, objective, worth);
}
