#include "solve/presolve/scalarise.h"

#include "base/error.h"
#include "model/limits.h"
#include "solve/core/scale.h"

static int64_t common_divisor(int64_t so_far, int64_t value) {
  return so_far == 1 || so_far == value ? so_far : (int64_t)sf_gcd(value, so_far);
}

static void measure_jobs(const slotfit_model *model, sf_ranking *ranking) {
  const bool has_weight = sf_objectives_include(ranking->objectives, SF_WEIGHT);
  int64_t divisor = 0, total = 0, debt = 0;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_job *job = &model->jobs[j];
    int64_t heaviest = 0, lightest = 0;
    for (int32_t c = job->first_choice; has_weight && c < job->first_choice + job->choice_count;
         c++) {
      heaviest = SF_MAX(heaviest, model->choices[c].weight);
      lightest = SF_MIN(lightest, model->choices[c].weight);
      divisor = common_divisor(divisor, model->choices[c].weight);
    }
    total += heaviest;
    debt -= job->required ? lightest : 0;
    ranking->most[SF_MOVES] += job->current.count > 0;
  }
  ranking->divisors[SF_WEIGHT] = SF_MAX(1, divisor);
  ranking->debt = debt / ranking->divisors[SF_WEIGHT];
  ranking->most[SF_WEIGHT] = (total + debt) / ranking->divisors[SF_WEIGHT];
}

/* No plan uses more machines than there are seats. */
static void measure_machines(const slotfit_model *model, sf_ranking *ranking) {
  int64_t divisor = 0, total = 0, dearest = 0;
  for (int32_t m = 0; m < model->machine_count; m++) {
    divisor = common_divisor(divisor, model->machines[m].cost);
    dearest = SF_MAX(dearest, model->machines[m].cost);
    total += model->machines[m].cost;
    if (model->machines[m].capacity != INT64_MAX)
      ranking->largest_capacity = SF_MAX(ranking->largest_capacity, model->machines[m].capacity);
  }
  ranking->divisors[SF_MACHINES] = SF_MAX(1, divisor);
  ranking->most[SF_MACHINES] =
      (int64_t)SF_MIN(total, (sf_wide)dearest * model->seat_count) / ranking->divisors[SF_MACHINES];
}

sf_wide sf_time_in_job(const slotfit_model *model, int32_t job, const sf_choice *choice) {
  sf_wide time = 0;
  for (int32_t index = 0; index < sf_meetings_of(model, job); index++) {
    const sf_span span = sf_meeting(model, job, sf_choice_span(model, choice), index);
    time += span.end - span.start;
  }
  return time;
}

sf_wide sf_longest_time(const slotfit_model *model, int32_t job) {
  const sf_choice *choices = model->choices + model->jobs[job].first_choice;
  sf_wide longest = 0;
  for (int32_t c = 0; c < model->jobs[job].choice_count; c++) {
    const sf_wide time = sf_time_in_job(model, job, &choices[c]);
    longest = SF_MAX(longest, time);
  }
  return longest;
}

int64_t sf_most_spare(const slotfit_model *model, const sf_ranking *ranking, int32_t job) {
  const sf_choice *choices = model->choices + model->jobs[job].first_choice;
  int64_t most = 0;
  for (int32_t c = 0; c < model->jobs[job].choice_count; c++)
    most = SF_MAX(most, ranking->largest_capacity - model->rows[choices[c].row].size);
  return most;
}

/* These three give a total that no schedule passes, and a divisor of every total. */
static sf_wide measure_time(const slotfit_model *model, sf_wide *divisor) {
  sf_wide total = 0;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_choice *choices = model->choices + model->jobs[j].first_choice;
    for (int32_t c = 0; *divisor != 1 && c < model->jobs[j].choice_count; c++)
      *divisor = sf_gcd(sf_time_in_job(model, j, &choices[c]), *divisor);
    total += sf_longest_time(model, j) * sf_seats_of(model, j);
  }
  return total;
}

static sf_wide measure_spare(const slotfit_model *model, const sf_ranking *ranking) {
  sf_wide total = 0;
  for (int32_t j = 0; j < model->job_count; j++)
    total += (sf_wide)sf_most_spare(model, ranking, j) * sf_seats_of(model, j);
  return total;
}

/* A trip leads to each meeting, and one more ends each lane. */
static sf_wide measure_travel(const slotfit_model *model, sf_wide *divisor) {
  const sf_travel *travel = &model->travel;
  int64_t dearest = 0, trips = SF_MIN(model->machine_count, model->seat_count), common = 0;
  for (int32_t at = 0; travel->place_count > 0 && at < travel->first_trip[travel->place_count];
       at++) {
    dearest = SF_MAX(dearest, travel->trips[at].cost);
    common = common_divisor(common, travel->trips[at].cost);
  }
  for (int32_t j = 0; j < model->job_count; j++)
    trips += (int64_t)sf_meetings_of(model, j) * sf_seats_of(model, j);
  *divisor = common;
  return (sf_wide)dearest * trips;
}

/* The objectives whose totals the model does not keep within limits. */
static slotfit_code measure_others(const slotfit_model *model, sf_ranking *ranking,
                                   slotfit_error *error) {
  for (sf_objective kind = SF_TIME; kind < SF_OBJECTIVE_KINDS; kind++) {
    sf_wide divisor = 0;
    const sf_wide total = !sf_objectives_include(ranking->objectives, kind) ? 0
                          : kind == SF_SPARE  ? measure_spare(model, ranking)
                          : kind == SF_TRAVEL ? measure_travel(model, &divisor)
                                              : measure_time(model, &divisor);
    if (total >= SF_MAX_TOTAL_WEIGHT)
      return sf_fail(error, SLOTFIT_ERROR_INPUT,
                     "the objective %s could pass the limit of 2^62 (about 4.6e18) units of its "
                     "last decimal place; use smaller numbers or fewer decimals",
                     sf_objective_name(kind));
    ranking->divisors[kind] = (int64_t)SF_MAX(1, divisor);
    ranking->most[kind] = (int64_t)total / ranking->divisors[kind];
  }
  return SLOTFIT_OK;
}

slotfit_code sf_rank_objectives(const slotfit_model *model, sf_objectives objectives,
                                sf_ranking *ranking, slotfit_error *error) {
  *ranking = (sf_ranking){.objectives = objectives, .divisors[SF_MOVES] = 1};
  measure_jobs(model, ranking);
  measure_machines(model, ranking);
  SF_TRY(measure_others(model, ranking, error));
  double range = 1;
  for (int32_t i = 0; i < objectives.count; i++)
    range *= (double)ranking->most[objectives.items[i]] + 1;
  const double machines = model->machine_count;
  const double savings = sf_objectives_include(objectives, SF_MACHINES) ? machines : 0;
  if (objectives.count == 1 || sf_scale_fits(model->seat_count + savings, machines, range))
    return SLOTFIT_OK;
  return sf_fail(error, SLOTFIT_ERROR_INPUT,
                 "the weights and costs together have too many digits to rank these objectives "
                 "exactly; round them, or list fewer objectives");
}

sf_wide sf_unit_of(const sf_ranking *ranking, int32_t count, sf_objective objective) {
  sf_wide unit = 1;
  for (int32_t i = count - 1; i >= 0; i--) {
    if (ranking->objectives.items[i] == objective)
      return unit;
    unit *= (sf_wide)ranking->most[ranking->objectives.items[i]] + 1;
  }
  return 0;
}

sf_wide sf_highest_value(const sf_ranking *ranking) {
  return ((sf_wide)ranking->most[ranking->objectives.items[0]] + 1) * sf_stage_unit(ranking, 1) - 1;
}

sf_wide sf_value_of_totals(const sf_ranking *ranking, const sf_totals *totals) {
  sf_wide value = 0;
  for (int32_t i = 0; i < ranking->objectives.count; i++) {
    const sf_objective objective = ranking->objectives.items[i];
    const int64_t units = sf_objective_total(totals, objective) / ranking->divisors[objective] +
                          (objective == SF_WEIGHT ? ranking->debt : 0);
    value += (sf_is_maximised(objective) ? units : ranking->most[objective] - units) *
             sf_stage_unit(ranking, i + 1);
  }
  return value;
}

sf_wide sf_value_of_target(const sf_ranking *ranking, slotfit_decimal target, int32_t places) {
  sf_wide units = target.units, divisor = ranking->divisors[SF_WEIGHT];
  for (int32_t place = target.places; place < places; place++)
    units *= 10;
  for (int32_t place = target.places; place > places; place--)
    units = -sf_floor_divide(-units, 10);
  const sf_wide score = SF_MAX(0, ranking->debt - sf_floor_divide(-units, divisor));
  return SF_MIN(score, (sf_wide)ranking->most[SF_WEIGHT] + 1) * sf_stage_unit(ranking, 1);
}

int64_t sf_bound_at(const sf_ranking *ranking, int32_t index, sf_wide value, sf_wide bound) {
  const sf_objective objective = ranking->objectives.items[index];
  const int64_t most = ranking->most[objective];
  const sf_wide own_unit = sf_stage_unit(ranking, index + 1), unit = SF_MAX(1, own_unit);
  const sf_wide span = unit * ((sf_wide)most + 1), range = SF_MAX(1, span);
  const sf_wide earlier = SF_MAX(0, value) / range * range;
  const int64_t score = (int64_t)SF_MIN(most, SF_MAX(0, bound - earlier) / unit);
  const int64_t debt = objective == SF_WEIGHT ? ranking->debt : 0;
  return (sf_is_maximised(objective) ? score - debt : most - score) * ranking->divisors[objective];
}

int64_t sf_total_at(const sf_ranking *ranking, int32_t index, sf_wide value) {
  return sf_bound_at(ranking, index, value, value);
}
