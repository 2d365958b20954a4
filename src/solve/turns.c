#include "solve/turns.h"

#include "base/error.h"
#include "solve/bottleneck.h"
#include "solve/fold.h"
#include "solve/greedy.h"
#include "solve/homing.h"
#include "solve/optimizer.h"

typedef enum { BOTTLENECK, HOMING, OPTIMIZER, WORKER_COUNT } worker;

typedef struct {
  sf_quest *quest;
  sf_arena arena;
  sf_folded folded;
  int32_t *plan; /* folded */
  sf_wide value, bound;
  sf_optimizer *optimizer;
  bool optimizer_is_ahead; /* `value` is that of its plan, which is not yet in `plan` */
  sf_bottleneck *bottleneck;
  sf_homing homing;
  sf_fewest *fewest;
  int64_t charged[WORKER_COUNT]; /* the worker with the least has the next turn */
  int32_t turns, rounds, bottleneck_gains, homing_failures;
  sf_stage_limit limit;
} stage;

static const slotfit_options *options_of(const stage *s) {
  return s->quest->effort.run->options;
}

static bool is_over(stage *s) {
  enum { ROUNDS_FOR_LATER_OBJECTIVES = 6 };
  sf_quest *quest = s->quest;
  if (quest->hurried)
    return !s->homing.folded || !sf_may_continue(&quest->effort);
  const bool had_its_turn =
      s->folded.objectives.count == 1 || s->rounds >= ROUNDS_FOR_LATER_OBJECTIVES;
  return s->value >= s->bound || sf_quest_is_decided(quest) ||
         (had_its_turn && sf_quest_is_within_gap(quest)) ||
         (quest->has_plan && quest->effort.spent >= s->limit.work) ||
         !sf_may_continue(&quest->effort);
}

/* Brings the quest and the stage to the same knowledge. */
static void share_figures(stage *s) {
  sf_quest *quest = s->quest;
  if (s->bound != SF_NO_VALUE) {
    const int64_t bound = sf_first_score(&s->folded, s->bound);
    quest->score_bound = SF_MIN(quest->score_bound, bound);
    const sf_wide cap = sf_value_for_score(&s->folded, (sf_wide)quest->score_bound + 1) - 1;
    s->bound = SF_MIN(s->bound, cap);
  }
  quest->infeasible |= s->bound < 0;
  if (quest->infeasible)
    s->bound = SF_NO_VALUE;
  if (s->value != SF_NO_VALUE) {
    quest->has_plan = true;
    quest->score = sf_first_score(&s->folded, s->value);
  }
  sf_quest_report(quest);
}

static bool adopt_quest_plan(stage *s) {
  if (!sf_plan_fold(&s->folded, s->quest->plan, s->plan)) {
    s->arena.failed = true;
    return false;
  }
  s->value = sf_plan_value(&s->folded.problem, s->plan);
  return true;
}

static void keep_plan(stage *s, const int32_t *plan) {
  sf_plan_copy(&s->quest->compiled.problem, plan, s->quest->plan);
  adopt_quest_plan(s);
}

static void collect_plan(stage *s) {
  if (!s->optimizer_is_ahead)
    return;
  s->optimizer_is_ahead = false;
  if (sf_optimizer_plan(s->optimizer, s->plan))
    keep_plan(s, s->plan);
  else
    s->arena.failed = true;
}

static sf_wide needed_value(const stage *s) {
  return options_of(s)->has_target ? sf_value_for_score(&s->folded, sf_quest_target(s->quest)) : 0;
}

static void advance_optimizer(stage *s) {
  sf_quest *quest = s->quest;
  const int64_t before = quest->effort.spent;
  sf_optimizer_advance(s->optimizer, needed_value(s), &quest->effort);
  const sf_wide bound = sf_optimizer_bound(s->optimizer);
  const sf_wide value = sf_optimizer_value(s->optimizer);
  s->bound = SF_MIN(s->bound, bound);
  s->optimizer_is_ahead |= value > s->value;
  s->value = SF_MAX(s->value, value);
  s->rounds++;
  if (!s->fewest)
    return;
  share_figures(s);
  if (is_over(s))
    return;
  collect_plan(s);
  if (sf_fewest_advance(s->fewest, quest, 2 * (quest->effort.spent - before)) &&
      adopt_quest_plan(s))
    sf_optimizer_offer(s->optimizer, s->plan, &quest->effort);
}

static int64_t head_start(const stage *s) {
  return SF_MIN(2000 * (int64_t)s->folded.problem.option_count, 200000000);
}

/* The bottleneck stays ahead for a while if solving it keeps lowering the bound. */
static void advance_bottleneck(stage *s) {
  sf_effort *effort = &s->quest->effort;
  collect_plan(s);
  const sf_bottleneck_report report = sf_bottleneck_advance(s->bottleneck, s->plan, effort);
  if (report.solved && report.bound < s->bound && s->bottleneck_gains++ < 8)
    s->charged[BOTTLENECK] -= head_start(s);
  s->bound = SF_MIN(s->bound, report.bound);
  if (report.plan && sf_plan_value(&s->folded.problem, report.plan) > s->value)
    keep_plan(s, report.plan);
  if (report.plan && s->optimizer)
    sf_optimizer_offer(s->optimizer, report.plan, effort);
  if (report.exhausted) {
    sf_bottleneck_free(s->bottleneck);
    s->bottleneck = NULL;
  }
  s->quest->method = SF_SEARCH;
}

static void advance_homing(stage *s) {
  collect_plan(s);
  sf_homing_advance(&s->homing, &s->quest->effort, s->plan);
  const bool gained = sf_plan_value(&s->folded.problem, s->plan) > s->value;
  s->homing_failures = gained ? 0 : s->homing_failures + 1;
  keep_plan(s, s->plan);
  if (gained && s->optimizer)
    sf_optimizer_offer(s->optimizer, s->plan, &s->quest->effort);
}

static worker next_worker(const stage *s) {
  enum { URGENT_HOMING_ROUNDS = 3 };
  const bool may_home = s->homing.folded && s->value != SF_NO_VALUE;
  /* One round settles the easy cases. The next may be long, so a decent plan comes before it. */
  if (may_home && (s->quest->hurried || (s->turns > 0 && s->homing.rounds < URGENT_HOMING_ROUNDS)))
    return HOMING;
  const worker next = may_home && s->charged[HOMING] < s->charged[OPTIMIZER] ? HOMING : OPTIMIZER;
  return s->bottleneck && s->charged[BOTTLENECK] < s->charged[next] ? BOTTLENECK : next;
}

/* Where most jobs have many machines, the optimizer is dear and the others get further. */
static void hire_workers(stage *s) {
  sf_effort *effort = &s->quest->effort;
  const sf_objectives objectives = s->folded.objectives;
  if (!s->fewest && !s->quest->hurried && needed_value(s) < s->bound)
    s->bottleneck = sf_bottleneck_new(&s->folded.problem, effort);
  if (objectives.count > 1 && objectives.items[objectives.count - 1] == SF_MOVES)
    s->homing = sf_homing_start(&s->folded, effort);
  s->charged[BOTTLENECK] = -head_start(s);
  s->charged[OPTIMIZER] =
      s->bottleneck && s->homing.folded ? 2000 * (int64_t)s->folded.problem.option_count : 0;
}

static double rate_of(const stage *s, worker who) {
  if (who == HOMING)
    return 0.25 * (1 << SF_MIN(s->homing_failures, 4));
  return who == BOTTLENECK ? 1 : 0.5;
}

static slotfit_code start_optimizer(stage *s, slotfit_error *error) {
  return sf_optimizer_new(&s->folded.problem, options_of(s)->method, s->plan, &s->quest->effort,
                          &s->optimizer, error);
}

static slotfit_code take_turns(stage *s, slotfit_error *error) {
  sf_effort *effort = &s->quest->effort;
  /* A method that was asked for is tried even on a trivial problem, so that it can refuse. */
  if (options_of(s)->method != SF_AUTO && sf_may_continue(effort))
    SF_TRY(start_optimizer(s, error));
  else if (s->quest->hurried || !is_over(s))
    hire_workers(s);
  while (!is_over(s) && !s->arena.failed) {
    if (s->value != SF_NO_VALUE && sf_now() >= s->limit.time) {
      s->quest->hurried = true;
      break;
    }
    const int64_t before = effort->spent;
    const worker who = next_worker(s);
    if (who == OPTIMIZER && !s->optimizer)
      SF_TRY(start_optimizer(s, error));
    if (who == BOTTLENECK)
      advance_bottleneck(s);
    else if (who == HOMING)
      advance_homing(s);
    else if (s->optimizer)
      advance_optimizer(s);
    else
      break;
    s->charged[who] += 1 + (int64_t)(rate_of(s, who) * (double)(effort->spent - before));
    s->turns++;
    share_figures(s);
  }
  return SLOTFIT_OK;
}

/* A job that is worth nothing is still placed if there is room. */
static void fill_up(stage *s) {
  const sf_problem *problem = &s->folded.problem;
  bool any = false;
  for (int32_t o = 0; o < problem->option_count && !any; o++)
    any = problem->options[o].weight == 0 && s->plan[problem->options[o].job] == SF_LEFT_OUT;
  sf_tracks tracks;
  sf_effort effort = sf_effort_share(&s->quest->effort, INT64_MAX);
  if (!any || !sf_may_continue(&effort) || !sf_tracks_build(problem, &s->arena, &tracks))
    return;
  sf_greedy_fill(&tracks, &effort, s->plan);
  if (sf_plan_value(problem, s->plan) >= s->value)
    keep_plan(s, s->plan);
}

static slotfit_code optimize(stage *s, slotfit_error *error) {
  sf_quest *quest = s->quest;
  const int32_t count = s->folded.objectives.count;
  s->plan = sf_plan_new(&s->folded.problem, &s->arena);
  if (s->arena.failed || !adopt_quest_plan(s))
    return SLOTFIT_OK;
  s->bound = sf_weight_ceiling(&s->folded.problem);
  if (count > 1 && quest->proven == count - 1) {
    const sf_wide unit = s->folded.units[count - 2];
    s->bound = s->value / unit * unit + unit - 1;
  }
  share_figures(s);
  SF_TRY(take_turns(s, error));
  if (s->optimizer) {
    const sf_method used = sf_optimizer_method(s->optimizer);
    quest->method = SF_MAX(quest->method, used);
    collect_plan(s);
  }
  if (quest->has_plan && count == quest->objectives.count && !s->arena.failed)
    fill_up(s);
  share_figures(s);
  if (quest->has_plan && s->value >= s->bound)
    quest->proven = count;
  return SLOTFIT_OK;
}

slotfit_code sf_run_stage(sf_quest *quest, int32_t count, sf_stage_limit limit, sf_fewest *fewest,
                          slotfit_error *error) {
  stage s = {
      .quest = quest, .arena = sf_effort_arena(&quest->effort), .fewest = fewest, .limit = limit};
  sf_objectives beginning = quest->objectives;
  beginning.count = count;
  slotfit_code code = sf_fold(&quest->compiled, beginning, &s.arena, &s.folded, error);
  if (code == SLOTFIT_OK && !s.arena.failed)
    code = optimize(&s, error);
  if (s.arena.failed && !atomic_load(&quest->effort.run->memory.exceeded))
    atomic_store(&quest->effort.run->memory.starved, true);
  sf_homing_free(&s.homing);
  sf_bottleneck_free(s.bottleneck);
  sf_optimizer_free(s.optimizer);
  sf_arena_free(&s.arena);
  return code;
}
