/* Bounds, plans and proofs from the relaxation over duties, whose gap is usually tiny.
 *
 * Once it is solved, dives fix one duty after another and price again. For a proof, every duty that
 * a plan near the bound could have is listed and handed to branch and cut; if that finds no such
 * plan, the bound falls and the list is widened. */
#include "solve/limits/generation.h"
#include "solve/mip/search.h"
#include "solve/portfolio/registry.h"

#include <math.h>

enum { LONG_DUTY = 8, DIVING_COARSENESS = 32, ROUNDS_IN_A_DIVE = 8, ROUNDS_TO_SAVE_A_DIVE = 60 };
static const double NEARLY = 1e-5;

typedef struct {
  sf_generation g;
  int32_t *plan;
  sf_random random;
  int64_t proving, diving; /* work so far */

  sf_duty_prices proof; /* those that gave the best bound */
  sf_wide bound;
  bool has_proof, is_solved;

  bool is_diving;
  int32_t dives, rounds;
  double aim; /* a dive prices while it is under this */

  sf_master listed;
  sf_mip *mip;
  sf_wide target, width, too_low; /* of the list; under the bound; a target that had too many */
} prover;

static sf_bid bid(const sf_context *context, const sf_incumbent *incumbent) {
  (void)incumbent;
  const sf_problem *problem = context->problem;
  const bool applies =
      sf_rules_of(problem) & SF_RULE_LIMITS && problem->job_count <= context->parameters->duty_jobs;
  return (sf_bid){applies ? SF_SOLVES : SF_DOES_NOTHING, SF_ONE_THREAD,
                  .share = context->parameters->duty_share,
                  .least_slice = 1000.0 * problem->option_count};
}

/* The relaxation's value less this value of a plan. */
static double lead_over(const prover *p, sf_wide value) {
  return p->g.lp.value - sf_to_double(value - sf_idle_value(p->g.problem));
}

/* A search for duties cannot be resumed, so it may take as long as all the work before it. */
static sf_budget patience(const prover *p, const sf_budget *budget) {
  return sf_budget_share(budget, (int64_t)budget->run->parameters.duty_patience + p->proving);
}

static void note_bound(prover *p, sf_incumbent *incumbent) {
  const sf_wide bound = sf_duty_bound(&p->g.pricer, &p->g.prices);
  sf_offer_bound(incumbent, SF_MAX(bound, sf_wanted(incumbent) - 1));
  if (p->has_proof && bound > p->bound)
    return;
  const sf_duty_prices spare = p->proof;
  p->proof = p->g.prices;
  p->g.prices = spare;
  p->bound = bound;
  p->has_proof = true;
}

static void begin_dive(prover *p) {
  sf_generation_free_all(&p->g);
  p->is_diving = true;
  p->dives++;
  p->aim = INFINITY;
  p->rounds = 0;
}

/* These steps are false if the engine can do no more. */
static bool relax(prover *p, sf_incumbent *incumbent, sf_budget *slice, sf_budget *budget) {
  sf_generation *g = &p->g;
  const sf_lp_status status = sf_generation_solve(g, slice);
  if (status != SF_LP_OPTIMAL)
    return status == SF_LP_PAUSED;
  const bool is_short = sf_generation_is_short(g);
  int32_t *copies = sf_affordable_copies(g->problem, sf_wanted(incumbent), g->arena);
  if (!copies)
    return false;
  sf_arena_release(g->arena, g->copies);
  g->copies = copies;
  /* The bound cannot fall any further, so the first dive need not wait. */
  if (p->dives == 0 && !is_short && lead_over(p, incumbent->bound) > -NEARLY) {
    begin_dive(p);
    return true;
  }
  sf_budget share = patience(p, budget);
  const sf_priced priced = sf_generation_price(g, INT32_MAX, &share);
  budget->spent += share.spent;
  if (priced.is_exact)
    note_bound(p, incumbent);
  if (priced.added > 0 || !sf_is_open(incumbent))
    return true;
  if (!priced.failed && is_short)
    return sf_generation_raise_penalty(g, budget);
  p->is_solved = !priced.failed;
  begin_dive(p);
  return !sf_program_failed(&g->master->program);
}

static bool adds_a_job(const sf_generation *g, sf_duty duty) {
  for (int64_t at = duty.first; at < duty.first + duty.count; at++)
    if (!g->taken[g->problem->options[g->master->duties.options[at]].job])
      return true;
  return false;
}

/* Fixes the duties that are whole, and the largest other, give or take chance. Gives whether there
 * was such another. */
static bool fix_duties(prover *p) {
  sf_generation *g = &p->g;
  int32_t best = -1;
  double best_score = 0;
  for (int32_t pass = 0; pass < 2; pass++)
    for (int32_t column = g->master->first_duty; column < g->boxed; column++) {
      const sf_duty duty = g->master->duties.items[column - g->master->first_duty];
      const double part = g->lp.point[column];
      if (part < (pass == 0 ? 1 - NEARLY : NEARLY) || g->copies[duty.pool] == 0 ||
          !adds_a_job(g, duty))
        continue;
      const double score = part * (p->dives > 1 ? 100 + sf_random_below(&p->random, 50) : 100);
      if (pass == 0) {
        sf_generation_fix(g, column);
      } else if (score > best_score) {
        best = column;
        best_score = score;
      }
    }
  if (best >= 0)
    sf_generation_fix(g, best);
  return best >= 0;
}

static bool dive(prover *p, sf_incumbent *incumbent, sf_budget *slice, sf_budget *budget) {
  sf_generation *g = &p->g;
  const sf_lp_status status = sf_generation_solve(g, slice);
  if (status == SF_LP_PAUSED || status == SF_LP_FAILED)
    return status == SF_LP_PAUSED;
  const bool is_wanted = status == SF_LP_OPTIMAL && lead_over(p, sf_wanted(incumbent)) > -NEARLY;
  const bool is_sound = is_wanted && !sf_generation_is_short(g);
  if (status == SF_LP_OPTIMAL && (!is_sound || g->lp.value < p->aim - NEARLY) &&
      p->rounds++ < (is_sound ? ROUNDS_IN_A_DIVE : ROUNDS_TO_SAVE_A_DIVE)) {
    sf_budget share = patience(p, budget);
    const sf_priced priced = sf_generation_price(g, DIVING_COARSENESS, &share);
    budget->spent += share.spent;
    if (priced.added > 0 || sf_program_failed(&g->master->program))
      return priced.added > 0;
  }
  p->aim = floor(g->lp.value + NEARLY);
  p->rounds = 0;
  if (is_wanted && fix_duties(p))
    return true;
  if (is_wanted && sf_master_plan(g->master, g->box.lower, p->plan, budget))
    sf_offer_plan(incumbent, p->plan, budget);
  p->is_diving = false;
  sf_generation_free_all(g);
  return !sf_program_failed(&g->master->program);
}

static void drop_list(prover *p) {
  sf_mip_free(p->mip);
  p->mip = NULL;
  sf_master_close(&p->listed);
}

static sf_wide next_target(const prover *p, const sf_incumbent *incumbent) {
  const sf_wide target = SF_MIN(p->bound, incumbent->bound) - p->width;
  return SF_MAX(sf_wanted(incumbent), target > p->g.pricer.lowest ? target : 0);
}

static bool list_duties(prover *p, const sf_incumbent *incumbent, sf_budget *budget) {
  sf_generation *g = &p->g;
  p->target = next_target(p, incumbent);
  g->found.option_count = g->found.count = 0;
  sf_budget share = patience(p, budget);
  const bool is_listed =
      sf_enumerate_duties(&g->pricer, &p->proof, p->target,
                          (int32_t)budget->run->parameters.duty_list, &g->found, &share);
  budget->spent += share.spent;
  if (!is_listed) {
    p->too_low = p->target;
    p->width = (incumbent->bound - p->target) / 4;
    return true;
  }
  bool done = sf_master_open(&p->listed, g->problem, 0, budget);
  for (int32_t at = 0; done && at < g->found.count; at++)
    done = sf_master_add(&p->listed, &g->found, at) &&
           sf_spend_through(budget, 100 * (int64_t)g->found.items[at].count);
  return done && (p->mip = sf_mip_new(&p->listed.program, NULL, budget)) != NULL;
}

static void search_list(prover *p, sf_incumbent *incumbent, sf_budget *slice, sf_budget *budget) {
  const sf_wide idle = sf_idle_value(incumbent->problem);
  const sf_wide wanted = SF_MAX(p->target, sf_wanted(incumbent));
  sf_mip_want(p->mip, wanted - idle);
  (void)sf_mip_advance(p->mip, slice);
  const sf_mip_status status = sf_mip_report(p->mip);
  if (status.solution && status.value + idle > incumbent->value &&
      sf_master_plan(&p->listed, status.solution, p->plan, budget))
    sf_offer_plan(incumbent, p->plan, budget);
  sf_offer_bound(incumbent, SF_MAX(status.bound + idle, wanted - 1));
  if (incumbent->bound < p->target) {
    drop_list(p);
    p->width = 2 * p->width + 1;
  }
}

/* Dives get a quarter of the work while a list is searched, and all of it if none can be made. */
static bool step(prover *p, sf_incumbent *incumbent, sf_budget *slice, sf_budget *budget) {
  if (p->is_diving)
    return dive(p, incumbent, slice, budget);
  if (!p->is_solved)
    return relax(p, incumbent, slice, budget);
  if (p->mip ? 3 * p->diving < p->proving : next_target(p, incumbent) <= p->too_low)
    begin_dive(p);
  else if (p->mip)
    search_list(p, incumbent, slice, budget);
  else
    return list_duties(p, incumbent, budget);
  return true;
}

static bool start(prover *p, const sf_slice *slice, sf_budget *budget) {
  const sf_problem *problem = slice->context->problem;
  p->plan = sf_plan_new(problem, slice->arena);
  p->proof = sf_duty_prices_new(problem, slice->arena);
  p->random.state = slice->seed;
  p->too_low = SF_NO_VALUE;
  if (!sf_generation_open(&p->g, problem, slice->arena, budget))
    return false;
  p->width = p->g.pricer.largest / 256;
  return sf_master_add_plan(p->g.master, slice->incumbent->plan, budget);
}

/* The longer the duties, the more degenerate the master, and the more the other engines deserve. */
static int64_t rest_after(const prover *p, int64_t work) {
  const sf_duties *duties = &p->g.master->duties;
  const double length = (double)duties->option_count / (duties->count + 1.0) / LONG_DUTY;
  return (int64_t)((double)work * fmin(30, fmax(0, length * length * length - 1)));
}

static int64_t advance(void *state, const sf_slice *slice, sf_budget *budget) {
  prover *p = state;
  const int64_t begun = budget->spent, end = begun + slice->work;
  bool going = p->plan || start(p, slice, budget);
  while (going && sf_is_open(slice->incumbent) && sf_spend(budget, 1000)) {
    int64_t *account = p->is_diving ? &p->diving : &p->proving;
    const int64_t before = budget->spent;
    sf_budget rest = sf_budget_share(budget, SF_MAX(1, end - before));
    going = step(p, slice->incumbent, &rest, budget) && !slice->arena->failed;
    budget->spent += rest.spent;
    *account += budget->spent - before;
    if (budget->spent >= end)
      break;
  }
  return going ? rest_after(p, budget->spent - begun) : SF_FOR_EVER;
}

static void release(void *state) {
  prover *p = state;
  drop_list(p);
  sf_generation_close(&p->g);
}

const sf_engine sf_duties_engine = {
    .name = "duties",
    .summary = "column generation over what one machine can do within its limits",
    .rules = SF_RULE_COSTS | SF_RULE_TIES | SF_RULE_PARTIES | SF_RULE_TRAVEL | SF_RULE_LIMITS,
    .method = SF_SEARCH,
    .size = sizeof(prover),
    .bid = bid,
    .advance = advance,
    .release = release};
