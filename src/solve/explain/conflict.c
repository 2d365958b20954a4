/* Most conflicts are one job with nowhere to go, or a crowd at one instant; both are irreducible as
 * found. Any other is narrowed by deleting runs of jobs that are neighbours in time, long runs
 * first, for as long as the rest stays infeasible. */
#include "solve/explain/conflict.h"

#include "solve/core/ties.h"
#include "solve/min_machines/hall.h"
#include "solve/portfolio/portfolio.h"

#include <string.h>

typedef struct {
  const sf_problem *problem;
  sf_decider decide;
  bool *members;
  int32_t *doubtful; /* the members not yet known to be needed, in order of time */
  int32_t doubtful_count;
  int32_t *needed;
  int32_t needed_count;
  int32_t *trial;
  int64_t patience;             /* the allowance of one decision, for each of its options */
  int64_t endurance, last_gain; /* work: without settling a job, and when one last was */
} narrowing;

static void keep_none(const sf_problem *problem, bool *members) {
  memset(members, 0, sizeof *members * (size_t)problem->job_count);
}

static bool find_stranded(const sf_problem *problem, bool *members) {
  for (int32_t job = 0; job < problem->job_count; job++) {
    if (problem->required[job] && problem->first_option[job] == problem->first_option[job + 1]) {
      keep_none(problem, members);
      members[job] = true;
      return true;
    }
  }
  return false;
}

static bool find_crowd(const sf_demand *demand, sf_arena *arena, sf_budget *budget, bool *members) {
  sf_matching matching;
  sf_hall_scan scan = {0};
  if (!sf_match_to_pools(demand, arena, &matching) ||
      sf_hall_advance(&scan, demand, &matching, budget) != SF_NO)
    return false;
  keep_none(demand->problem, members);
  members[demand->starts[scan.started].item] = true;
  for (int32_t at = 0; at < matching.reached_count; at++)
    for (int32_t job = matching.first_job[matching.reached[at]]; job >= 0; job = matching.next[job])
      members[job] = true;
  return true;
}

/* The problem in which just the parties of these jobs are required, and nothing has a worth. Other
 * jobs matter only as a way to travel. */
static const sf_problem *make_tied_cover(const sf_problem *parent, const int32_t *jobs,
                                         int32_t count, sf_arena *arena, sf_tied_subset *cover) {
  bool *keep = SF_NEW_RAW(arena, bool, parent->option_count);
  bool *required = SF_NEW(arena, bool, parent->job_count);
  if (arena->failed)
    return NULL;
  for (int32_t at = 0; at < count; at++)
    memset(required + jobs[at], true, (size_t)parent->ties->party[jobs[at]].count);
  for (int32_t o = 0; o < parent->option_count; o++)
    keep[o] = required[parent->options[o].job] || parent->ties->rules & SF_RULE_TRAVEL;
  if (!sf_keep_options(parent, keep, arena, cover))
    return NULL;
  for (int32_t o = 0; o < cover->problem.option_count; o++)
    cover->problem.options[o].weight = 0;
  cover->problem.required = required;
  cover->problem.costs = NULL;
  cover->ties.base = cover->ties.travel.unit = cover->ties.balance.unit = 0;
  cover->ties.bonus_count = 0;
  cover->ties.rules &= ~(uint32_t)(SF_RULE_BONUSES | SF_RULE_BALANCE);
  return &cover->problem;
}

static const sf_problem *make_cover(const sf_problem *parent, const int32_t *jobs, int32_t count,
                                    sf_arena *arena, sf_subproblem *cover) {
  if (!sf_problem_subset(parent, jobs, count, NULL, arena, cover))
    return NULL;
  sf_make_cover(&cover->problem);
  return &cover->problem;
}

/* Can the members be placed without the `length` doubtful ones from `first` on? */
static sf_answer decide_without(const narrowing *state, int32_t first, int32_t length,
                                sf_budget *budget) {
  int32_t count = 0;
  for (int32_t at = 0; at < state->needed_count; at++)
    state->trial[count++] = state->needed[at];
  for (int32_t at = 0; at < state->doubtful_count; at++)
    if (at < first || at >= first + length)
      state->trial[count++] = state->doubtful[at];
  if (count == 0)
    return SF_YES;

  sf_arena arena = sf_budget_arena(budget);
  sf_subproblem plain;
  sf_tied_subset tied;
  sf_answer answer = SF_UNDECIDED;
  const sf_problem *cover =
      state->problem->ties ? make_tied_cover(state->problem, state->trial, count, &arena, &tied)
                           : make_cover(state->problem, state->trial, count, &arena, &plain);
  if (cover) {
    const int64_t size = 100 + (int64_t)cover->option_count;
    sf_budget share = sf_budget_share(budget, size * state->patience);
    answer = state->decide(cover, &share);
    budget->spent += share.spent + 20 * size;
  }
  sf_arena_free(&arena);
  return answer;
}

static void settle(narrowing *state, int32_t first, int32_t length, bool needed) {
  for (int32_t at = first; at < first + length; at++) {
    state->members[state->doubtful[at]] = needed;
    if (needed)
      state->needed[state->needed_count++] = state->doubtful[at];
  }
  state->doubtful_count -= length;
  memmove(&state->doubtful[first], &state->doubtful[first + length],
          sizeof *state->doubtful * (size_t)(state->doubtful_count - first));
}

static bool goes_on(const narrowing *state, sf_budget *budget) {
  return sf_spend(budget, 100) && budget->spent - state->last_gain < state->endurance;
}

/* A job that the others cannot spare stays needed however many of them go. */
static void delete_runs(narrowing *state, int32_t run_length, sf_budget *budget) {
  for (int32_t first = 0; first < state->doubtful_count && goes_on(state, budget);) {
    const int32_t length = SF_MIN(run_length, state->doubtful_count - first);
    const sf_answer answer = decide_without(state, first, length, budget);
    if (answer == SF_NO || (answer == SF_YES && length == 1)) {
      settle(state, first, length, answer == SF_YES);
      state->last_gain = budget->spent;
    } else {
      first += length;
    }
  }
}

/* `in_order` has the members, or is NULL if the problem's own order will do. */
static bool narrow_by_deletion(const int32_t *in_order, narrowing *state, sf_arena *arena,
                               sf_budget *budget) {
  enum { FIRST_PATIENCE = 4000, MOST_PATIENCE = 1 << 30 };
  int32_t count = 0;
  for (int32_t job = 0; job < state->problem->job_count; job++)
    count += state->members[job];
  state->doubtful = SF_NEW_RAW(arena, int32_t, count);
  state->needed = SF_NEW_RAW(arena, int32_t, count);
  state->trial = SF_NEW_RAW(arena, int32_t, count);
  if (arena->failed)
    return false;
  for (int32_t at = 0; state->doubtful_count < count; at++)
    if (in_order || state->members[at])
      state->doubtful[state->doubtful_count++] = in_order ? in_order[at] : at;

  for (int64_t patience = FIRST_PATIENCE;
       patience <= MOST_PATIENCE && state->doubtful_count > 0 && goes_on(state, budget);
       patience *= 4) {
    state->patience = patience;
    for (int32_t length = state->doubtful_count / 2; length > 1;
         length = SF_MIN(length, state->doubtful_count) / 2)
      delete_runs(state, length, budget);
    delete_runs(state, 1, budget);
  }
  return state->doubtful_count == 0;
}

bool sf_narrow_conflict(const sf_problem *problem, sf_decider decide, sf_budget *budget,
                        bool *members) {
  memcpy(members, problem->required, sizeof *members * (size_t)problem->job_count);
  for (int32_t job = 0; problem->ties && job < problem->job_count; job++)
    members[job] &= problem->ties->party[job].first == job;
  if (find_stranded(problem, members))
    return true;
  sf_arena arena = sf_budget_arena(budget);
  sf_demand demand;
  /* Too few hours make a conflict of nearly every job, each as hard to decide as the whole. */
  const double endurance = budget->run->parameters.conflict_work + (double)budget->spent;
  narrowing state = {.problem = problem,
                     .decide = decide,
                     .members = members,
                     .endurance =
                         sf_rules_of(problem) & SF_RULE_LIMITS ? (int64_t)endurance : INT64_MAX,
                     .last_gain = budget->spent};
  const bool irreducible = problem->ties
                               ? narrow_by_deletion(NULL, &state, &arena, budget)
                               : sf_demand_init(&demand, problem, NULL, &arena, budget) &&
                                     (find_crowd(&demand, &arena, budget, members) ||
                                      narrow_by_deletion(demand.jobs, &state, &arena, budget));
  sf_arena_free(&arena);
  return irreducible;
}

sf_answer sf_decide_by_search(const sf_problem *cover, sf_budget *budget) {
  sf_search *search = sf_search_open((sf_question){.problem = cover}, budget);
  if (!search)
    return SF_UNDECIDED;
  sf_search_for(search, INT64_MAX, budget);
  const sf_incumbent found = search->incumbent;
  sf_search_close(&search);
  return found.bound == SF_NO_VALUE ? SF_NO : found.missing ? SF_UNDECIDED : SF_YES;
}
