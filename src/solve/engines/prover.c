#include "solve/engines/prover.h"

#include "solve/anneal.h"
#include "solve/sweep/states.h"

#include <math.h>

enum { FIRST_WIDTH = 2000, PATIENT_LEVELS = 9, MOST_LEVELS = 60 };

bool sf_prover_new(sf_workshop *workshop, sf_prover *prover) {
  sf_arena *arena = &workshop->arena;
  const sf_tracks *tracks = workshop->tracks;
  if (!sf_prices_new(tracks, arena, &prover->cooling) ||
      !sf_prices_new(tracks, arena, &prover->best) ||
      !sf_prices_new(tracks, arena, &prover->trial) ||
      !sf_steps_build(tracks, arena, &prover->steps) ||
      !sf_ladder_new(&prover->steps, workshop->timeline.crowd, arena, &prover->ladder))
    return false;
  sf_prices_guess(&prover->cooling);
  sf_prices_evaluate(&prover->cooling);
  sf_prices_copy(&prover->cooling, &prover->best);

  return true;
}

static void keep_if_tighter(sf_prover *prover, const sf_prices *prices) {
  if (prices->bound < prover->best.bound)
    sf_prices_copy(prices, &prover->best);
}

void sf_prover_cool(sf_prover *prover, sf_standing *standing, sf_effort *effort) {
  sf_prices *cooling = &prover->cooling;
  sf_prices_copy(cooling, &prover->trial);
  sf_anneal(cooling,
            prover->patient ? sf_patient_cooling_at(prover->level, cooling->typical)
                            : sf_cooling_at(prover->level, cooling->typical),
            effort);
  prover->fall = ldexp(sf_to_double(prover->trial.bound - cooling->bound), -cooling->shift);
  keep_if_tighter(prover, cooling);

  if (prover->level++ > 0) {
    for (int32_t j = 0; j < cooling->tracks->problem->job_count; j++)
      prover->trial.price[j] = sf_price_at_zero(prover->trial.price[j], cooling->price[j]);
    sf_prices_evaluate(&prover->trial);
    keep_if_tighter(prover, &prover->trial);
  }
  sf_tighten(standing, sf_prices_value_bound(&prover->best, 0));
}

static double gap_of(const sf_prices *prices, const sf_standing *standing) {
  return ldexp(sf_to_double(sf_loss_allowed(prices, sf_wanted(standing))), -prices->shift);
}

/* Cooling is cheap beside a wide ladder, so the wider that gets, the smaller a fall is worth
 * having. */
static bool cooling_pays(const sf_prover *prover, const sf_standing *standing) {
  const int32_t width = prover->ladder.width;
  const double share = width == 0 ? 0.5 : width == FIRST_WIDTH ? 0.01 : 0.0005;
  return prover->level < (prover->patient ? PATIENT_LEVELS : 2) ||
         (prover->level < MOST_LEVELS && prover->fall > share * gap_of(&prover->best, standing));
}

static int32_t widest(const sf_prover *prover, const sf_effort *effort) {
  const sf_problem *problem = prover->steps.tracks->problem;
  const int64_t bytes =
      150 + 24 * prover->steps.words + 9 * (int64_t)problem->option_count / prover->steps.count;

  const int64_t memory = SF_MIN(effort->run->options->memory_limit / 4, (int64_t)1 << 29);
  return (int32_t)SF_MAX(2 * (int64_t)FIRST_WIDTH, memory / bytes);
}

/* In states, and in job lengths. */
typedef struct {
  int32_t width;
  double stride, run_in;
} climb;

/* The first climb is for easy problems, so its rungs are few. The second aims straight at a proof
 * if machines are few; with many, a long run-in keeps the first states of each rung in check. */
static climb next_climb(const sf_prover *prover, int32_t most) {
  enum { SHORT_HORIZON = 30 };
  const sf_ladder *ladder = &prover->ladder;
  climb next = {16000, 2.5, 3.5};
  if (sf_has_few_machines(prover))
    next = ladder->steps->count / ladder->job_length < SHORT_HORIZON ? (climb){16000, 6, 2}
                                                                     : (climb){32000, 2.5, 1.2};
  if (ladder->width == 0)
    return (climb){FIRST_WIDTH, 12, 2};
  if (ladder->width > FIRST_WIDTH)
    next.width = ladder->width < most ? SF_MIN(3 * ladder->width, most)
                                      : SF_MIN(2 * ladder->width, SF_ANY_WIDTH);
  return next;
}

static void begin_climb(sf_prover *prover, const sf_standing *standing, const sf_effort *effort) {
  sf_ladder *ladder = &prover->ladder;
  const double fall =
      ldexp(sf_to_double(ladder->prices.bound - prover->best.bound), -prover->best.shift);
  if (ladder->width == 0 || fall > 0.01 * gap_of(&prover->best, standing))
    sf_ladder_set_prices(ladder, &prover->best);
  const climb next = next_climb(prover, widest(prover, effort));
  ladder->width = next.width;
  ladder->stride = (int32_t)fmin(ladder->steps->count, next.stride * ladder->job_length);
  ladder->run_in = (int32_t)fmin(ladder->steps->count, next.run_in * ladder->job_length);
  prover->climb_work = 0;
  prover->bound_before_climb = standing->bound;
}

/* A wide climb that achieved little is not worth following with a wider one for a long time. */
static void end_climb(sf_prover *prover, const sf_standing *standing) {
  const bool paid =
      25 * (prover->bound_before_climb - standing->bound) > standing->bound - standing->value;
  prover->rest = paid || prover->ladder.width == FIRST_WIDTH ? 0 : 30 * prover->climb_work;
  /* No quick proof came, so the prices are worth finding again, slowly. */
  if (!prover->patient && (prover->ladder.width > FIRST_WIDTH || !sf_has_few_machines(prover))) {
    prover->patient = true;
    prover->level = 1;
  }
}

void sf_prover_advance(sf_prover *prover, sf_standing *standing, int64_t budget,
                       sf_effort *effort) {
  while (sf_is_open(standing) && effort->spent < budget && sf_spend(effort, 1000)) {
    if (prover->ladder.rung == 0 && cooling_pays(prover, standing)) {
      sf_prover_cool(prover, standing, effort);
      continue;
    }
    if (prover->ladder.rung == 0 && prover->rest > 0) {
      prover->rest -= budget - effort->spent;
      return;
    }
    if (prover->ladder.rung == 0)
      begin_climb(prover, standing, effort);
    const int64_t before = effort->spent;
    sf_ladder_climb(&prover->ladder, standing, effort);
    prover->climb_work += effort->spent - before;
    if (prover->ladder.rung == 0)
      end_climb(prover, standing);
  }
}
