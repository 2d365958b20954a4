#include "solve/stage.h"

#include "solve/bottleneck.h"
#include "solve/fewest.h"
#include "solve/fold.h"
#include "solve/greedy.h"
#include "solve/optimizer.h"

typedef struct {
  sf_quest *quest;
  sf_arena arena;
  sf_folded folded;
  sf_optimizer *optimizer;
  sf_bottleneck *bottleneck;
  int64_t bottleneck_lead; /* the work that it may do before the optimizer has its turn */
  int32_t *plan;           /* folded */
  sf_wide value, bound;
  int32_t rounds, bottleneck_gains;
  int64_t work_limit; /* after which the later objectives get their turn */
} stage;

static const slotfit_options *options_of(const stage *s) {
  return s->quest->effort.run->options;
}

static bool is_within_gap(const sf_quest *quest) {
  const double gap = quest->effort.run->options->gap;
  return quest->has_plan && gap > 0 && sf_quest_gap(quest) <= gap;
}

static bool is_over(stage *s) {
  enum { ROUNDS_FOR_LATER_OBJECTIVES = 6 };
  sf_quest *quest = s->quest;
  const bool had_its_turn =
      s->folded.objectives.count == 1 || s->rounds >= ROUNDS_FOR_LATER_OBJECTIVES;
  return s->value >= s->bound || sf_quest_is_decided(quest) ||
         (had_its_turn && is_within_gap(quest)) ||
         (quest->has_plan && quest->effort.spent >= s->work_limit) ||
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

static void collect_plan(stage *s) {
  if (!s->optimizer || sf_optimizer_value(s->optimizer) < s->value)
    return;
  if (!sf_optimizer_plan(s->optimizer, s->plan)) {
    s->arena.failed = true;
    return;
  }
  sf_plan_copy(&s->quest->compiled.problem, s->plan, s->quest->plan);
  adopt_quest_plan(s);
}

static sf_wide needed_value(const stage *s) {
  return options_of(s)->has_target ? sf_value_for_score(&s->folded, sf_quest_target(s->quest)) : 0;
}

static void advance(stage *s, sf_fewest *fewest) {
  sf_quest *quest = s->quest;
  const int64_t before = quest->effort.spent;
  sf_optimizer_advance(s->optimizer, needed_value(s), &quest->effort);
  const sf_wide bound = sf_optimizer_bound(s->optimizer);
  const sf_wide value = sf_optimizer_value(s->optimizer);
  s->bound = SF_MIN(s->bound, bound);
  s->value = SF_MAX(s->value, value);
  s->rounds++;
  share_figures(s);
  if (fewest && !is_over(s)) {
    collect_plan(s);
    if (sf_fewest_advance(fewest, quest, 2 * (quest->effort.spent - before)) && adopt_quest_plan(s))
      sf_optimizer_offer(s->optimizer, s->plan, &quest->effort);
    share_figures(s);
  }
}

/* The bottleneck goes first, and stays ahead for as long as it lowers the bound. */
static int64_t bottleneck_head_start(const stage *s) {
  return SF_MIN(2000 * (int64_t)s->folded.problem.option_count, 200000000);
}

static void advance_bottleneck(stage *s) {
  sf_quest *quest = s->quest;
  const int64_t before = quest->effort.spent;
  collect_plan(s);
  const sf_bottleneck_report report = sf_bottleneck_advance(s->bottleneck, s->plan, &quest->effort);
  s->bottleneck_lead -= quest->effort.spent - before + 1;
  if (report.bound < s->bound) {
    s->bound = report.bound;
    s->bottleneck_lead += bottleneck_head_start(s) >> SF_MIN(s->bottleneck_gains++ / 4, 62);
  }
  if (report.plan && sf_plan_value(&s->folded.problem, report.plan) > s->value) {
    sf_plan_copy(&quest->compiled.problem, report.plan, quest->plan);
    adopt_quest_plan(s);
  }
  if (report.plan && s->optimizer)
    sf_optimizer_offer(s->optimizer, report.plan, &quest->effort);
  if (report.exhausted) {
    sf_bottleneck_free(s->bottleneck);
    s->bottleneck = NULL;
  }
  quest->method = SF_SEARCH;
  share_figures(s);
}

static slotfit_code start_optimizer(stage *s, slotfit_error *error) {
  return sf_optimizer_new(&s->folded.problem, options_of(s)->method, s->plan, &s->quest->effort,
                          &s->optimizer, error);
}

static slotfit_code take_turns(stage *s, sf_fewest *fewest, slotfit_error *error) {
  sf_effort *effort = &s->quest->effort;
  slotfit_code code = SLOTFIT_OK;
  /* A method that was asked for is tried even on a trivial problem, so that it can refuse. */
  if (options_of(s)->method != SF_AUTO && sf_may_continue(effort))
    code = start_optimizer(s, error);
  else if (!fewest && !is_over(s) && needed_value(s) < s->bound)
    s->bottleneck = sf_bottleneck_new(&s->folded.problem, effort);
  s->bottleneck_lead = bottleneck_head_start(s);
  while (code == SLOTFIT_OK && !is_over(s) && !s->arena.failed) {
    const int64_t before = effort->spent;
    if (s->bottleneck && s->bottleneck_lead > 0) {
      advance_bottleneck(s);
    } else if (s->optimizer) {
      advance(s, fewest);
      s->bottleneck_lead += (effort->spent - before) / 2;
    } else {
      code = start_optimizer(s, error);
      if (!s->optimizer)
        break;
    }
  }
  return code;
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
  if (sf_plan_value(problem, s->plan) >= s->value) {
    sf_plan_copy(&s->quest->compiled.problem, s->plan, s->quest->plan);
    adopt_quest_plan(s);
  }
}

static slotfit_code optimize(stage *s, sf_fewest *fewest, slotfit_error *error) {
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
  const slotfit_code code = take_turns(s, fewest, error);
  if (code != SLOTFIT_OK)
    return code;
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

/* A stage that is not the last may take about a third of the run. */
static int64_t stage_work_limit(const sf_quest *quest, int32_t count) {
  const sf_run *run = quest->effort.run;
  const double by_time = run->options->time_limit * 1e9 * run->threads;
  const double whole = SF_MIN(by_time, (double)run->options->work_limit);
  return count == quest->objectives.count ? INT64_MAX : quest->effort.spent + (int64_t)(whole / 3);
}

static slotfit_code run_stage(sf_quest *quest, int32_t count, sf_fewest *fewest,
                              slotfit_error *error) {
  stage s = {.quest = quest,
             .arena = sf_effort_arena(&quest->effort),
             .work_limit = stage_work_limit(quest, count)};
  sf_objectives beginning = quest->objectives;
  beginning.count = count;
  slotfit_code code = sf_fold(&quest->compiled, beginning, &s.arena, &s.folded, error);
  if (code == SLOTFIT_OK && !s.arena.failed)
    code = optimize(&s, fewest, error);
  if (s.arena.failed && !atomic_load(&quest->effort.run->memory.exceeded))
    atomic_store(&quest->effort.run->memory.starved, true);
  sf_bottleneck_free(s.bottleneck);
  sf_optimizer_free(s.optimizer);
  sf_arena_free(&s.arena);
  return code;
}

static bool is_finished(sf_quest *quest) {
  return quest->infeasible || sf_quest_is_decided(quest) || !sf_may_continue(&quest->effort);
}

/* The cover engine settles most questions of fewest machines before anything is folded. */
static slotfit_code run_first_stage(sf_quest *quest, slotfit_error *error) {
  if (quest->objectives.items[0] != SF_MACHINES || quest->effort.run->options->method != SF_AUTO)
    return run_stage(quest, 1, NULL, error);
  sf_fewest fewest = {0};
  const int64_t size = quest->compiled.problem.option_count;
  const int64_t head_start =
      SF_MIN(stage_work_limit(quest, 1), 1000 * size + SF_MIN(20 * size * size, 3000000000));
  while (!is_finished(quest) && !quest->proven && !is_within_gap(quest) &&
         quest->effort.spent < head_start) {
    sf_fewest_advance(&fewest, quest, 0);
    sf_quest_report(quest);
  }
  const slotfit_code code =
      is_finished(quest) || quest->proven ? SLOTFIT_OK : run_stage(quest, 1, &fewest, error);
  sf_fewest_free(&fewest);
  return code;
}

slotfit_code sf_run_stages(sf_quest *quest, slotfit_error *error) {
  slotfit_code code = run_first_stage(quest, error);
  for (int32_t count = 2;
       code == SLOTFIT_OK && count <= quest->objectives.count && !is_finished(quest); count++)
    code = run_stage(quest, count, NULL, error);
  return code;
}
