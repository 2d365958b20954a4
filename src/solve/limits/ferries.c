#include "solve/limits/ferries.h"

#include "base/search.h"

static int64_t key_of(int32_t place, int32_t order, bool backwards) {
  return ((int64_t)place << 32) + (backwards ? INT32_MAX - order : order);
}

sf_ferries sf_list_ferries(const sf_problem *problem, sf_arena *arena) {
  const int64_t room = problem->ties->rules & SF_RULE_TRAVEL ? problem->job_count : 0;
  sf_ferries all = {SF_NEW_RAW(arena, sf_keyed, 2 * room), SF_NEW_RAW(arena, sf_keyed, 2 * room),
                    0};
  if (arena->failed)
    return all;
  for (int32_t j = 0; j < room; j++)
    if (problem->first_option[j] < problem->first_option[j + 1]) {
      const sf_visit *visit = sf_visits_made_by(problem->ties, problem->first_option[j]).first;
      all.leaving[all.count] = (sf_keyed){key_of(visit->from, visit->order, false), j};
      all.arriving[all.count++] = (sf_keyed){key_of(visit->to, visit->order, true), j};
    }
  sf_sort_keyed(all.leaving, all.leaving + all.count, all.count);
  sf_sort_keyed(all.arriving, all.arriving + all.count, all.count);
  return all;
}

int32_t sf_ferry_beside(const sf_ferries *ferries, const sf_visit *visit, bool backwards,
                        int32_t rank) {
  const sf_keyed *list = backwards ? ferries->arriving : ferries->leaving;
  const int64_t key = key_of(backwards ? visit->from : visit->to, visit->order, backwards);
  const int32_t at = sf_count_keys_below(list, ferries->count, key + 1) + rank;
  return at < ferries->count && list[at].key >> 32 == key >> 32 ? list[at].item : -1;
}
