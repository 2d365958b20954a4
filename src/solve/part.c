#include "solve/part.h"

#include "solve/flow.h"
#include "solve/greedy.h"
#include "solve/subsets.h"
#include "solve/sweep/states.h"

/* With weights in their coarsest unit, a bound rounds down further. */
static sf_wide divide_weights(sf_problem *problem) {
  sf_wide unit = 0;
  for (int32_t o = 0; o < problem->option_count && unit != 1; o++)
    unit = sf_gcd(problem->options[o].weight, unit);
  for (int32_t o = 0; o < problem->option_count && unit > 1; o++)
    problem->options[o].weight /= unit;
  return SF_MAX(unit, 1);
}

bool sf_part_new(const sf_problem *parent, const int32_t *jobs, int32_t job_count,
                 const bool *alive, const int32_t *hint, sf_memory *memory, sf_part *part) {
  *part = (sf_part){.arena = {.memory = memory}};
  sf_problem *problem = &part->subset.problem;
  if (!sf_problem_subset(parent, jobs, job_count, alive, &part->arena, &part->subset))
    return false;
  part->unit = divide_weights(problem);
  part->standing.plan = sf_plan_new(problem, &part->arena);
  if (!part->standing.plan)
    return false;
  sf_plan_restrict(&part->subset, hint, part->standing.plan);
  part->standing.value = sf_plan_value(problem, part->standing.plan);
  part->standing.bound = sf_weight_ceiling(problem);
  return sf_tracks_build(problem, &part->arena, &part->tracks) &&
         sf_trim_copies(&part->tracks, &part->arena, problem->copies);
}

/* With every price zero and nothing dropped, the sweep is the plain dynamic programme. */
static sf_answer solve_by_states(const sf_tracks *tracks, sf_effort *effort, int32_t *plan) {
  sf_arena arena = sf_effort_arena(effort);
  sf_prices prices;
  sf_steps steps;
  sf_answer answer = SF_UNDECIDED;
  if (sf_prices_new(tracks, &arena, &prices) && sf_steps_build(tracks, &arena, &steps)) {
    sf_prices_evaluate(&prices);
    const sf_sweep sweep = {.steps = &steps,
                            .prices = &prices,
                            .width = INT32_MAX,
                            .allowed = prices.bound,
                            .plan = plan};
    const sf_sweep_result result = sf_sweep_states(&sweep, effort);
    answer = result.found ? SF_YES : result.finished ? SF_NO : SF_UNDECIDED;
    if (answer == SF_UNDECIDED && sf_may_continue(effort))
      sf_run_stop(effort->run, SF_ENDED_BY_MEMORY); /* more states than can be numbered */
  }
  sf_arena_free(&arena);
  return answer;
}

static void solve_exactly(sf_part *part, int32_t *plan, sf_effort *effort) {
  sf_answer answer = SF_UNDECIDED;
  if (part->method == SF_FLOW)
    answer = sf_flow_solve(&part->tracks, effort, plan) ? SF_YES : SF_UNDECIDED;
  else if (part->method == SF_SUBSETS)
    answer = sf_subsets_solve(&part->tracks, effort, plan);
  else
    answer = solve_by_states(&part->tracks, effort, plan);
  sf_offer_plan(&part->standing, &part->tracks, plan, effort);
  if (answer != SF_UNDECIDED)
    sf_tighten(&part->standing, part->standing.value);
}

static sf_method choose_method(const sf_problem *problem) {
  const int64_t flow_allowance = 3000000000;
  if (problem->pool_count == 1 && sf_flow_work(problem) <= flow_allowance)
    return SF_FLOW;
  if (problem->job_count <= 6)
    return SF_SUBSETS;
  return problem->option_count <= 16 ? SF_STATES : SF_SEARCH;
}

void sf_part_start(sf_part *part, sf_method method, sf_effort *effort) {
  const sf_problem *problem = &part->subset.problem;
  part->method = method == SF_AUTO ? choose_method(problem) : method;
  int32_t *plan = sf_plan_new(problem, &part->arena);
  if (!plan)
    return;
  sf_plan_copy(problem, part->standing.plan, plan);
  sf_greedy_fill(&part->tracks, effort, plan);
  sf_offer_plan(&part->standing, &part->tracks, plan, effort);
  if (sf_is_open(&part->standing) && sf_may_continue(effort)) {
    if (part->method == SF_SEARCH)
      part->search = sf_search_new(&part->tracks, &part->standing, effort);
    else
      solve_exactly(part, plan, effort);
  }
  sf_arena_release(&part->arena, plan);
}

void sf_part_free(sf_part *part) {
  sf_search_free(part->search);
  sf_arena_free(&part->arena);
}
