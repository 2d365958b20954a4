/* Local search over lanes, which keeps every rule and may only leave jobs out.
 *
 * A required job that is out has a penalty, which grows for as long as it stays out, so that the
 * awkward jobs displace the easy ones. Moves that leave the penalties as they are are judged by
 * simulated annealing. Phases that polish take turns with phases that squeeze. */
#include "base/sort.h"
#include "solve/limits/insertion.h"
#include "solve/limits/squeeze.h"
#include "solve/portfolio/registry.h"

#include <math.h>

typedef enum { POLISH, SAVE_MACHINE, LEVEL, PHASE_KINDS } phase_kind;

enum { MOVES_BETWEEN_POLLS = 16, USUAL_PENALTY = 1 << 16, FAILURES_TO_DOUBLE = 256 };

/* The first temperature of a phase, in small losses; and the last, as a part of that. */
static const double HOT = 0.2, COOLING = 0.05;

typedef struct {
  sf_exchange exchange;
  sf_keyed *order; /* of the first insertions */
  int32_t inserted;
  int32_t movable_count;
  int64_t *first_penalty, *penalty;
  bool has_fine_values; /* plans can differ in value with as many machines, equally busy */

  int32_t *best, best_missing;
  sf_wide best_value;
  sf_job_bag changed; /* since the best */
  bool *is_changed, is_offered;

  phase_kind phase;
  int64_t length, done; /* work */
  bool has_gained;
  double quantile, scale; /* of the moves that lose, and the small loss that marks it */
} annealer;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  const sf_problem *problem = context->problem;
  if (!(sf_rules_of(problem) & SF_LANE_RULES) || problem->option_count == 0)
    return (sf_bid){0};
  return (sf_bid){SF_FINDS_PLANS, SF_EACH_THREAD, .share = context->parameters->lanes_share,
                  .lead = incumbent->plan_engine == SF_NO_ENGINE,
                  .least_slice = context->parameters->lanes_slice * problem->job_count};
}

static bool has_fine_values(const sf_problem *problem) {
  bool any = problem->ties->travel.unit > 0 || problem->ties->bonus_count > 0;
  for (const sf_option *own = problem->options; own < problem->options + problem->option_count;
       own++) {
    const sf_option *first = &problem->options[problem->first_option[own->job]];
    any |= own->weight != (problem->required[own->job] ? first->weight : 0) ||
           (problem->costs &&
            problem->costs->of_pool[own->pool] != problem->costs->of_pool[first->pool]);
  }
  return any;
}

/* Required jobs go first, in order of time. The others go by weight for length, unless travel needs
 * them in order too. */
static int64_t rank_of(const sf_problem *problem, int32_t job) {
  const sf_ties *ties = problem->ties;
  const int32_t option = problem->first_option[job];
  const int64_t time = sf_time_of(ties, option);
  const int64_t order = sf_visits_made_by(ties, option).first->order;
  if (problem->required[job])
    return order;
  const double density = sf_to_double(sf_best_weight(problem, job)) / ((double)time + 1);
  const int64_t grade = ties->rules & SF_RULE_TRAVEL ? 0 : (int64_t)(8 * log2(density + 1e-30));
  return (4096 - grade) * INT32_MAX + order;
}

static bool start(annealer *a, const sf_slice *slice) {
  const sf_problem *problem = slice->context->problem;
  sf_arena *arena = slice->arena;
  const int32_t count = problem->job_count;
  *a = (annealer){.order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)count),
                  .first_penalty = SF_NEW(arena, int64_t, count),
                  .penalty = SF_NEW(arena, int64_t, count),
                  .has_fine_values = has_fine_values(problem),
                  .best = sf_plan_new(problem, arena),
                  .best_missing = INT32_MAX,
                  .best_value = SF_NO_VALUE,
                  .changed.jobs = SF_NEW_RAW(arena, int32_t, count),
                  .is_changed = SF_NEW(arena, bool, count),
                  .length = (int64_t)(slice->context->parameters->lanes_phase * count),
                  .quantile = 0.1};
  if (!sf_exchange_init(&a->exchange, problem, slice->seed, arena))
    return false;
  double total = 1;
  for (int32_t j = 0; j < count; j++)
    if (problem->first_option[j] < problem->first_option[j + 1]) {
      a->order[a->movable_count++] = (sf_keyed){rank_of(problem, j), j};
      total += (double)sf_time_of(problem->ties, problem->first_option[j]);
    }
  sf_sort_keyed(a->order, a->order + count, a->movable_count);
  for (int32_t at = 0; at < a->movable_count; at++) {
    const int32_t j = a->order[at].item;
    const double share = (double)sf_time_of(problem->ties, problem->first_option[j]) / total;
    a->first_penalty[j] = problem->required[j] * (int64_t)(USUAL_PENALTY * (0.1 + share * count));
    a->penalty[j] = a->first_penalty[j];
  }
  a->exchange.lanes.work += 10 * (int64_t)problem->option_count + 200 * (int64_t)count;
  return true;
}

/* Keeps the edits, and the plan if it is the best. Gives whether it is. */
static bool commit(annealer *a) {
  sf_lane_plan *lanes = &a->exchange.lanes;
  for (; lanes->edit_count > 0; lanes->edit_count--) {
    const int32_t job = lanes->edits[lanes->edit_count - 1].job;
    if (!a->is_changed[job])
      a->changed.jobs[a->changed.count++] = job;
    a->is_changed[job] = true;
  }
  const int32_t missing = lanes->unplaced[true].count;
  if (missing > a->best_missing || (missing > 0 && missing == a->best_missing) ||
      (missing == 0 && sf_lanes_value(lanes) <= a->best_value) || lanes->arena->failed)
    return false;
  const sf_wide value =
      missing ? SF_NO_VALUE
              : sf_lanes_value(lanes) - sf_charge(lanes->ties->balance, sf_busiest(lanes));
  if (missing == 0 && value <= a->best_value)
    return false;
  for (; a->changed.count > 0; a->changed.count--) {
    const int32_t job = a->changed.jobs[a->changed.count - 1];
    a->is_changed[job] = false;
    a->best[job] = lanes->plan[job];
    a->best[lanes->problem->job_count + job] = lanes->plan[lanes->problem->job_count + job];
  }
  a->best_missing = missing;
  a->best_value = value;
  a->is_offered = false;
  return a->has_gained = true;
}

/* Loading renames machines, so the best plan is read back. */
static void load(annealer *a, const int32_t *plan) {
  sf_lanes_load(&a->exchange.lanes, plan);
  if (!a->exchange.lanes.arena->failed)
    sf_plan_copy(a->exchange.lanes.problem, a->exchange.lanes.plan, a->best);
}

/* Whether the bound leaves room for a plan that is better by one of these units. */
static bool may_gain(const annealer *a, const sf_incumbent *incumbent, sf_wide unit) {
  return unit > 0 && incumbent->bound / unit > a->best_value / unit;
}

static bool is_worthwhile(const annealer *a, const sf_incumbent *incumbent, phase_kind phase) {
  const sf_problem *problem = incumbent->problem;
  if (phase == POLISH)
    return a->has_fine_values;
  return may_gain(a, incumbent,
                  phase == LEVEL   ? problem->ties->balance.unit
                  : problem->costs ? problem->costs->unit
                                   : 0);
}

/* While caps are met, each goes a good part of the way to the bound. */
static void level(annealer *a, const sf_incumbent *incumbent, int64_t busiest) {
  sf_exchange *x = &a->exchange;
  const sf_tariff tariff = x->lanes.ties->balance;
  const sf_wide room = (incumbent->bound - a->best_value) / tariff.unit;
  const int64_t stride = (int64_t)SF_MAX(1, SF_MIN(room, busiest / tariff.divisor) / 4);
  sf_cap_lanes(x, SF_MAX(0, busiest - (a->has_gained ? stride : 1) * tariff.divisor));
}

/* A phase that gained is repeated. Otherwise the next kind has a turn, and a longer one. */
static void begin_phase(annealer *a, const sf_incumbent *incumbent) {
  sf_exchange *x = &a->exchange;
  a->done = 0;
  x->most_busy = x->most_spent = INT64_MAX;
  if (a->best_missing > 0)
    return;
  if (a->changed.count > 0)
    load(a, a->best);
  if (!a->has_gained || a->phase == POLISH) {
    a->length += a->length < INT64_MAX / 4 ? a->length / 2 : 0;
    a->phase = (a->phase + 1) % PHASE_KINDS;
  }
  for (int32_t tries = 0; tries < PHASE_KINDS && !is_worthwhile(a, incumbent, a->phase); tries++)
    a->phase = (a->phase + 1) % PHASE_KINDS;
  if (!is_worthwhile(a, incumbent, a->phase))
    a->phase = POLISH;
  const int64_t busiest = sf_busiest(&x->lanes);
  /* Balance may come after an objective that a busier machine would serve. */
  if (x->lanes.ties->balance.unit > 0 && sf_random_below(&x->random, 4) > 0)
    x->most_busy = busiest;
  for (int32_t j = 0; j < x->lanes.problem->job_count; j++)
    a->penalty[j] = a->first_penalty[j];
  if (a->phase == SAVE_MACHINE)
    sf_close_lane(x);
  else if (a->phase == LEVEL)
    level(a, incumbent, busiest);
  else if (!a->has_gained)
    a->quantile = 0.3 / (1 << sf_random_below(&x->random, 6));
  a->has_gained = false;
  (void)commit(a);
}

/* Of the move in hand. */
static int64_t added_penalty(annealer *a) {
  const sf_lane_plan *lanes = &a->exchange.lanes;
  int64_t added = 0;
  for (const sf_posting *was = lanes->edits; was < lanes->edits + lanes->edit_count; was++)
    added += was->lane == SF_NO_LANE ? -a->penalty[was->job] : a->penalty[was->job];
  return added;
}

static bool accepts_loss(annealer *a, double loss, double heat) {
  static const double STEP = 0.05;
  a->scale = a->scale > 0 ? a->scale * (1 + STEP * (a->quantile - (loss < a->scale))) : loss;
  const double chance = sf_random_fraction(&a->exchange.random);
  return loss < 20 * heat * a->scale && chance < exp(-loss / (heat * a->scale));
}

/* Half the moves start from a job that is out: a required one if there is any. */
static int32_t draw_job(annealer *a) {
  sf_random *random = &a->exchange.random;
  const sf_job_bag *bags = a->exchange.lanes.unplaced, *out = &bags[bags[true].count > 0];
  return out->count > 0 && sf_random_below(random, 2)
             ? out->jobs[sf_random_below(random, out->count)]
             : a->order[sf_random_below(random, a->movable_count)].item;
}

/* Gives whether it found a better plan. */
static bool step(annealer *a, double heat) {
  sf_exchange *x = &a->exchange;
  sf_lane_plan *lanes = &x->lanes;
  const int32_t job = draw_job(a);
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  const sf_wide value = sf_lanes_value(lanes);
  x->keeps_required = lanes->lane_of[job] != SF_NO_LANE || !lanes->problem->required[job];
  lanes->work += 60;
  if (sf_exchange_move(x, job)) {
    const int64_t penalty = added_penalty(a);
    const sf_wide loss = value - sf_lanes_value(lanes);
    if (penalty < 0 || (penalty == 0 && (loss <= 0 || accepts_loss(a, sf_to_double(loss), heat))))
      return commit(a);
  }
  sf_lanes_roll_back(lanes, mark);
  if (lanes->lane_of[job] == SF_NO_LANE)
    a->penalty[job] += a->first_penalty[job] / FAILURES_TO_DOUBLE;
  return false;
}

static void insert_next(annealer *a) {
  sf_lane_plan *lanes = &a->exchange.lanes;
  const int32_t job = a->order[a->inserted++].item;
  const sf_lanes_mark mark = sf_lanes_now(lanes);
  const sf_wide value = sf_lanes_value(lanes);
  if (lanes->lane_of[job] != SF_NO_LANE || lanes->ties->party[job].first != job)
    return;
  if (sf_insert_party(&a->exchange, job) &&
      (lanes->problem->required[job] || sf_lanes_value(lanes) >= value))
    (void)commit(a);
  else
    sf_lanes_roll_back(lanes, mark);
}

static void anneal(annealer *a, const sf_incumbent *incumbent) {
  if (a->done >= a->length)
    begin_phase(a, incumbent);
  const double heat = HOT * pow(COOLING, (double)a->done / (double)a->length);
  for (int32_t moves = 0; moves < MOVES_BETWEEN_POLLS && a->done < a->length; moves++) {
    const bool was_whole = a->best_missing == 0;
    if (step(a, heat) && a->best_missing == 0 && (a->phase != POLISH || !was_whole))
      a->done = a->length;
  }
  a->done += a->exchange.lanes.work;
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  annealer *a = state;
  sf_lane_plan *lanes = &a->exchange.lanes;
  sf_incumbent *incumbent = slice->incumbent;
  if (!a->best && !start(a, slice))
    return SF_FOR_EVER;
  if (incumbent->missing < a->best_missing || incumbent->value > a->best_value) {
    load(a, incumbent->plan);
    a->best_missing = incumbent->missing;
    a->best_value = incumbent->value;
    a->is_offered = a->has_gained = true;
    a->done = a->length;
  }
  const int64_t end = budget->spent + slice->work;
  for (bool going = true; going && !slice->arena->failed; lanes->work = 0) {
    const bool is_building = a->inserted < a->movable_count;
    if (is_building)
      insert_next(a);
    else
      anneal(a, incumbent);
    going = sf_spend(budget, lanes->work + 20) && (is_building || budget->spent < end) &&
            a->best_value < incumbent->bound;
  }
  if (!a->is_offered)
    sf_offer_plan(incumbent, a->best, budget);
  a->is_offered = true;
  return slice->arena->failed ? SF_FOR_EVER : 0;
}

const sf_engine sf_lanes_engine = {.name = "lanes",
                                   .summary = "local search under travel, limits and balance",
                                   .rules = SF_CLAIM_RULES | SF_LANE_RULES,
                                   .method = SF_SEARCH,
                                   .size = sizeof(annealer),
                                   .bid = bid,
                                   .advance = advance};
