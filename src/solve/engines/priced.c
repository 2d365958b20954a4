/* One lane lowers the bound while the others raise the plan, by planning random stretches afresh
 * with beams that widen as the run goes on. */
#include "solve/engines/prover.h"
#include "solve/replan.h"

#include <math.h>
#include <stdlib.h>
static double E(const char *n, double d) {
  char *s = getenv(n);
  return s ? atof(s) : d;
}

enum { PROVER_LANE = 0, FIRST_WIDTH = 16, MOST_WIDTH = 1 << 15, LONGEST_ROUND = 250000000 };

typedef struct {
  sf_standing standing;
  sf_random random;
  int64_t spent;
} lane_state;

typedef struct {
  sf_workshop *workshop;
  sf_prover prover;
  sf_prices prices; /* for the improvers, who must not read the prover's while it works */
  double coldest;   /* the temperature of those prices */
  int32_t rounds, lane_count;
  int64_t budget;
  atomic_bool proven;
  lane_state lanes[SF_MAX_THREADS];
} priced;

static void *create(sf_workshop *workshop) {
  priced *engine = SF_NEW(&workshop->arena, priced, 1);
  if (!engine || !sf_prover_new(workshop, &engine->prover) ||
      !sf_prices_new(workshop->tracks, &workshop->arena, &engine->prices))
    return NULL;
  engine->workshop = workshop;
  engine->budget = (int64_t)E("B0", 600) * workshop->tracks->problem->option_count + 20000;
  return engine;
}

static void publish_prices(priced *engine) {
  sf_prices_copy(&engine->prover.cooling, &engine->prices);
  engine->coldest = sf_cooling_at(engine->prover.level - 1, engine->prices.typical).cold;
}

static int32_t open_round(void *context, int32_t threads, sf_effort *effort) {
  priced *engine = context;
  sf_workshop *workshop = engine->workshop;
  engine->lane_count = engine->rounds == 0 ? 1 : SF_MAX(2, threads);
  for (int32_t i = 0; i < engine->lane_count; i++) {
    lane_state *lane = &engine->lanes[i];
    int32_t *plan = lane->standing.plan;
    if (!plan) {
      plan = sf_plan_new(workshop->tracks->problem, &workshop->arena);
      lane->random.state = sf_mix(effort->run->options->seed) + (uint64_t)i;
    }
    if (!plan)
      return 0;
    sf_plan_copy(workshop->tracks->problem, workshop->standing->plan, plan);
    lane->standing = *workshop->standing;
    lane->standing.plan = plan;
  }
  return engine->lane_count;
}

static double chance(sf_random *random) {
  return sf_random_below(random, 1 << 20) / (double)(1 << 20);
}

/* About a hundredth of a weight suits most problems. When the gap is far finer than the weights, as
 * under a list of objectives, the guide must be too. */
static double choose_temperature(const priced *engine, lane_state *lane) {
  const double usual = E("GT", 0.011) * engine->prices.typical;
  const double gap = sf_to_double(lane->standing.bound - lane->standing.value) /
                     engine->workshop->tracks->problem->job_count;
  const double fine = fmin(usual, fmax(engine->coldest, E("GF", 5) * gap));
  const double jitter = exp(E("GJ", 1) * (chance(&lane->random) - 0.5));
  return jitter * (chance(&lane->random) < (fine < usual / 20 ? 0.9 : 0.3) ? fine : usual);
}

static sf_piece choose_piece(const priced *engine, lane_state *lane) {
  const sf_problem *problem = engine->workshop->tracks->problem;
  const double temperature = choose_temperature(engine, lane);
  const double lengths = E("L0", 5) * exp(E("L1", 1.2) * chance(&lane->random));
  const int32_t length =
      (int32_t)fmin(problem->job_count, 20 + lengths * engine->workshop->timeline.crowd);
  const int32_t first =
      length == problem->job_count
          ? 0
          : sf_random_below(&lane->random, problem->job_count - length / 2) - length / 4;
  /* Each width gets several passes over the horizon before it doubles. */
  const double step_work =
      60 + 12.0 * engine->prover.steps.words + (double)problem->option_count / problem->job_count;
  const double width =
      E("W0", 32) + (double)lane->spent / (E("PS", 8) * step_work * problem->job_count);
  return (sf_piece){.jobs = {SF_MAX(0, first), SF_MIN(problem->job_count, first + length)},
                    .cooling = {(int32_t)E("R", 20), 2 * temperature, temperature, 0.8F, 0.5F},
                    .guide_temperature = temperature * E("GG", 1),
                    .width = (int32_t)fmin(MOST_WIDTH, width)};
}

static void replan(priced *engine, lane_state *lane, const sf_piece *piece, sf_effort *effort) {
  const int64_t before = effort->spent;
  if (sf_replan(&engine->prices, &engine->workshop->timeline, piece, lane->standing.plan,
                lane->standing.plan, effort) > 0)
    lane->standing.value = sf_plan_value(engine->workshop->tracks->problem, lane->standing.plan);
  lane->spent += effort->spent - before;
}

static void open_search(priced *engine, sf_effort *effort) {
  lane_state *lane = &engine->lanes[PROVER_LANE];
  sf_prover_cool(&engine->prover, &lane->standing, effort);
  publish_prices(engine);
  const sf_piece whole = {.jobs = {0, engine->workshop->tracks->problem->job_count},
                          .guide_temperature = 0.015 * engine->prices.typical,
                          .width = (int32_t)E("WF", FIRST_WIDTH)};
  if (sf_is_open(&lane->standing))
    replan(engine, lane, &whole, effort);
}

/* An improver is charged its budget whether or not a proof cut it short, since when that happens is
 * up to the threads.  */
static void improve(priced *engine, lane_state *lane, sf_effort *effort) {
  sf_effort share = sf_effort_share(effort, INT64_MAX);
  share.needless = &engine->proven;
  while (sf_is_open(&lane->standing) && share.spent < engine->budget && sf_may_continue(&share)) {
    const sf_piece piece = choose_piece(engine, lane);
    replan(engine, lane, &piece, &share);
    share.spent += 1000;
  }
  effort->spent += engine->budget;
}

static void run_lane(void *context, int32_t index, sf_effort *effort) {
  priced *engine = context;
  lane_state *lane = &engine->lanes[index];
  if (engine->rounds == 0) {
    open_search(engine, effort);
  } else if (index == PROVER_LANE) {
    sf_prover_advance(&engine->prover, &lane->standing, engine->budget, effort);
    lane->spent = effort->spent;
    atomic_store(&engine->proven, !sf_is_open(&lane->standing));
  } else {
    improve(engine, lane, effort);
  }
}

static void close_round(void *context, sf_effort *effort) {
  priced *engine = context;
  const sf_workshop *workshop = engine->workshop;
  sf_tighten(workshop->standing, engine->lanes[PROVER_LANE].standing.bound);
  const int32_t count = atomic_exchange(&engine->proven, false) ? 1 : engine->lane_count;
  for (int32_t i = 0; i < count; i++)
    sf_offer_plan(workshop->standing, workshop->tracks, engine->lanes[i].standing.plan, effort);
  publish_prices(engine);
  /* The improvers should keep busy for as long as the prover's next sweep is likely to take. */
  if (engine->rounds++ > 0)
    engine->budget =
        SF_MAX(SF_MIN(LONGEST_ROUND, engine->budget * 3 / 2),
               SF_MIN(4 * (int64_t)LONGEST_ROUND, engine->lanes[PROVER_LANE].spent * 3 / 4));
}

const sf_engine sf_priced_engine = {create, open_round, run_lane, close_round, NULL};
