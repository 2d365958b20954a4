#include "solve/slots/smooth.h"

#include "base/sort.h"

#include <math.h>
#include <string.h>

/* Options that trail a job's best by more than this many temperatures get nothing of it. */
#define NEGLIGIBLE 8.0F

typedef struct {
  double use, curvature;
} slot_sums;

typedef struct {
  sf_slots *slots;
  const sf_problem *problem;
  double unit;  /* of everything below, in exact units */
  float *loss;  /* of each option at the exact rents */
  float *leave; /* of each job */
  float *share; /* of each option */
  double *change, *change_before, *velocity;
  slot_sums *sums; /* differences between neighbouring slots, until they are added up */
} smoother;

/* e^-x for x from 0 to NEGLIGIBLE, where it falls smoothly to zero; roughness does no harm here. */
static inline float decay(float x) {
  float base = 1 - x * (1 / NEGLIGIBLE);
  base = base > 0 ? base : 0;
  base *= base;
  base *= base;
  return base * base;
}

static void spread_job(smoother *s, int32_t job, float coldness) {
  const int32_t first = s->problem->first_option[job];
  const int32_t end = s->problem->first_option[job + 1];
  const sf_slot_range *range = s->slots->range;
  float *share = s->share;
  float least = s->leave[job];
  for (int32_t o = first; o < end; o++) {
    share[o] =
        s->loss[o] + (float)(s->change_before[range[o].end] - s->change_before[range[o].first]);
    least = SF_MIN(least, share[o]);
  }
  float total = decay((s->leave[job] - least) * coldness);
  for (int32_t o = first; o < end; o++) {
    share[o] = decay((share[o] - least) * coldness);
    total += share[o];
  }
  const float each = 1 / total;
  for (int32_t o = first; o < end; o++) {
    share[o] *= each;
    const slot_sums added = {share[o],
                             share[o] * (1 - share[o]) * (float)(range[o].end - range[o].first)};
    s->sums[range[o].first].use += added.use;
    s->sums[range[o].first].curvature += added.curvature;
    s->sums[range[o].end].use -= added.use;
    s->sums[range[o].end].curvature -= added.curvature;
  }
}

static void smooth_round(smoother *s, double temperature, sf_cooling cooling) {
  const sf_slots *slots = s->slots;
  memset(s->sums, 0, ((size_t)slots->count + 1) * sizeof *s->sums);
  for (int32_t j = 0; j < s->problem->job_count; j++)
    spread_job(s, j, (float)(1 / temperature));
  for (int32_t slot = 0; slot < slots->count; slot++) {
    const slot_sums sums = s->sums[slot];
    s->sums[slot + 1].use += sums.use;
    s->sums[slot + 1].curvature += sums.curvature;
    const double excess = sums.use - slots->copies[slot];
    const double floor = -sf_to_double(slots->rent[slot]) / s->unit;
    s->velocity[slot] =
        cooling.momentum * s->velocity[slot] +
        cooling.step * temperature * excess / (fabs(sums.curvature) + 0.3 + 2 * fabs(excess));
    s->change[slot] += s->velocity[slot];
    if (s->change[slot] < floor) {
      s->change[slot] = floor;
      s->velocity[slot] = 0;
    }
    s->change_before[slot + 1] = s->change_before[slot] + s->change[slot];
  }
}

/* The job's option with room that is cheapest, also counting how far it would push each slot past
 * what the undecided jobs expect to find there. */
static int32_t choose_option(const smoother *s, int32_t job, const int32_t *load) {
  const sf_slots *slots = s->slots;
  int32_t best = SF_LEFT_OUT;
  double least = INFINITY;
  for (int32_t o = s->problem->first_option[job]; o < s->problem->first_option[job + 1]; o++) {
    double cost = sf_to_double(slots->profit[job] - sf_option_profit(slots, o)) / s->unit;
    for (int32_t slot = slots->range[o].first; slot < slots->range[o].end && cost < INFINITY;
         slot++) {
      const double excess = s->sums[slot].use + 0.5 - slots->copies[slot];
      cost += load[slot] == slots->copies[slot]     ? INFINITY
              : slots->rent[slot] > 0 || excess > 0 ? 2 * excess
                                                    : 0;
    }
    if (cost < least) {
      least = cost;
      best = o;
    }
  }
  return best;
}

static void add_use(const smoother *s, int32_t option, double amount) {
  for (int32_t slot = s->slots->range[option].first;
       amount != 0 && slot < s->slots->range[option].end; slot++)
    s->sums[slot].use += amount;
}

/* Jobs that clearly pay go first, in order of time; the marginal ones follow by profit. */
static void round_to_plan(const smoother *s, sf_arena *arena, int32_t *plan) {
  const sf_problem *problem = s->problem;
  int32_t *load = SF_NEW(arena, int32_t, s->slots->count);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)problem->job_count);
  if (arena->failed)
    return;
  for (int32_t j = 0; j < problem->job_count; j++) {
    double profit = s->slots->profit[j] > 0 ? 0 : -1e6;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      profit = fmax(profit, sf_to_double(sf_option_profit(s->slots, o)) / s->unit);
    order[j] = (sf_keyed){problem->required[j] ? -1000 : (int64_t)(-16 * fmin(profit, 6)), j};
  }
  sf_sort_keyed(order, order + problem->job_count, problem->job_count);
  for (int32_t i = 0; i < problem->job_count; i++) {
    const int32_t job = order[i].item;
    for (int32_t o = problem->first_option[job]; o < problem->first_option[job + 1]; o++)
      add_use(s, o, -s->share[o]);
    plan[job] = choose_option(s, job, load);
    if (plan[job] == SF_LEFT_OUT)
      continue;
    add_use(s, plan[job], 1);
    for (int32_t slot = s->slots->range[plan[job]].first; slot < s->slots->range[plan[job]].end;
         slot++)
      load[slot]++;
  }
}

static void measure_losses(smoother *s) {
  const sf_slots *slots = s->slots;
  for (int32_t j = 0; j < s->problem->job_count; j++) {
    s->leave[j] =
        s->problem->required[j] ? 1e30F : (float)(sf_to_double(slots->profit[j]) / s->unit);
    for (int32_t o = s->problem->first_option[j]; o < s->problem->first_option[j + 1]; o++)
      s->loss[o] = (float)(sf_to_double(slots->profit[j] - sf_option_profit(slots, o)) / s->unit);
  }
}

void sf_smooth_rents(sf_slots *slots, sf_cooling cooling, sf_effort *effort, int32_t *plan) {
  const sf_problem *problem = slots->tracks->problem;
  for (int32_t j = 0; plan && j < problem->job_count; j++)
    plan[j] = SF_LEFT_OUT;
  sf_arena arena = sf_effort_arena(effort);
  smoother s = {.slots = slots, .problem = problem, .unit = ldexp(cooling.cold, slots->shift)};
  s.loss = SF_NEW_RAW(&arena, float, problem->option_count);
  s.share = SF_NEW(&arena, float, problem->option_count);
  s.leave = SF_NEW_RAW(&arena, float, problem->job_count);
  s.change = SF_NEW(&arena, double, slots->count);
  s.change_before = SF_NEW(&arena, double, slots->count + 1);
  s.velocity = SF_NEW(&arena, double, slots->count);
  s.sums = SF_NEW(&arena, slot_sums, slots->count + 1);
  if (!arena.failed && sf_spend(effort, 40 * (int64_t)problem->option_count)) {
    measure_losses(&s);
    const double factor = pow(cooling.cold / cooling.hot, 1.0 / cooling.rounds);
    const int64_t work = 10 * ((int64_t)problem->option_count + problem->job_count + slots->count);
    double temperature = cooling.hot / cooling.cold;
    for (int32_t i = 0; i < cooling.rounds && sf_spend(effort, work); i++) {
      temperature *= factor;
      smooth_round(&s, temperature, cooling);
    }
    for (int32_t slot = 0; slot < slots->count; slot++)
      slots->rent[slot] += (sf_wide)fmin(s.change[slot] * s.unit, sf_to_double(slots->highest));
    sf_slots_evaluate(slots);
    if (plan && sf_spend(effort, 10 * work + 4 * slots->incidences))
      round_to_plan(&s, &arena, plan);
  }
  sf_arena_free(&arena);
}
