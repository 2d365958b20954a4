#include "solve/limits/loads.h"

int64_t sf_time_of(const sf_ties *ties, int32_t option) {
  const sf_option_visits visits = sf_visits_made_by(ties, option);
  int64_t time = 0;
  for (const sf_visit *visit = visits.first; visit < visits.end; visit++)
    time += sf_length_of(visit);
  return time;
}

int64_t sf_total_time(const sf_problem *problem) {
  sf_wide total = 0;
  for (int32_t j = 0; j < problem->job_count; j++) {
    int64_t longest = 0;
    for (int32_t o = problem->first_option[j]; o < problem->first_option[j + 1]; o++)
      longest = SF_MAX(longest, sf_time_of(problem->ties, o));
    total += longest;
  }
  return (int64_t)SF_MIN(total, INT64_MAX);
}

int32_t *sf_affordable_copies(const sf_problem *problem, sf_wide wanted, sf_arena *arena) {
  int32_t *copies = SF_NEW_RAW(arena, int32_t, problem->pool_count);
  const sf_wide slack = problem->costs ? sf_tied_ceiling(problem) - wanted : 0;
  for (int32_t pool = 0; copies && pool < problem->pool_count; pool++) {
    const sf_wide cost = sf_cost_of_copy(problem, pool);
    copies[pool] = cost > 0 ? (int32_t)SF_MIN(problem->copies[pool], SF_MAX(0, slack) / cost)
                            : problem->copies[pool];
  }
  return copies;
}

sf_keyed *sf_sort_options(const sf_problem *problem, sf_arena *arena) {
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)problem->option_count);
  if (!order)
    return NULL;
  for (int32_t o = 0; o < problem->option_count; o++)
    order[o] = (sf_keyed){((int64_t)problem->options[o].pool << 32) +
                              sf_visits_made_by(problem->ties, o).first->order,
                          o};
  sf_sort_keyed(order, order + problem->option_count, problem->option_count);
  return order;
}

int64_t sf_most_allowed(const sf_machine_rules *rules, sf_limit_kind kind, sf_period_kind period) {
  for (int32_t at = 0; at < rules->limit_count; at++)
    if (rules->limits[at].kind == kind && rules->limits[at].period == period)
      return rules->limits[at].most;
  return INT64_MAX;
}
