#include "solve/ties/alike.h"

static bool same_run(const sf_ties *ties, int32_t one, int32_t other) {
  const sf_claims a = sf_claims_of(ties, one), b = sf_claims_of(ties, other);
  return a.end - a.first == 1 && b.end - b.first == 1 && a.first->first == b.first->first &&
         a.first->end == b.first->end;
}

static bool are_alike(const sf_problem *problem, int32_t one, int32_t other) {
  const int32_t *first = problem->first_option, count = first[one + 1] - first[one];
  const sf_option *a = problem->options + first[one], *b = problem->options + first[other];
  bool alike = count > 0 && count == first[other + 1] - first[other];
  for (int32_t at = 0; alike && at < count; at++)
    alike = a[at].pool == b[at].pool && a[at].weight - a->weight == b[at].weight - b->weight &&
            same_run(problem->ties, first[one] + at, first[other] + at);
  return alike;
}

int32_t *sf_count_alike(const sf_problem *problem, sf_arena *arena) {
  const sf_ties *ties = problem->ties;
  const bool may_count = !(ties->rules & (SF_LANE_RULES | SF_RULE_SERIES | SF_RULE_BONUSES));
  int32_t *count = SF_NEW(arena, int32_t, problem->job_count);
  for (int32_t j = 0, leader = 0; count && j < problem->job_count; j++) {
    if (!may_count || ties->party[j].first == j || !are_alike(problem, leader, j))
      leader = j;
    count[leader]++;
  }
  return count;
}
