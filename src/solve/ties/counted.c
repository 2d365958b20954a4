#include "solve/ties/counted.h"

#include "base/groups.h"
#include "base/sort.h"
#include "solve/presolve/identical.h"
#include "solve/ties/claim_tracks.h"

/* Without blocks, pools that are alike are one already. Bonuses may tell them apart. */
static void find_kinds(const sf_problem *problem, sf_arena *scratch, int32_t *first_of_kind) {
  if (!(problem->ties->rules & SF_RULE_BLOCKS) || problem->ties->bonus_count > 0)
    return;
  sf_problem plain = *problem;
  sf_merged merged;
  plain.options = SF_NEW_RAW(scratch, sf_option, problem->option_count);
  int32_t *first = SF_NEW(scratch, int32_t, problem->pool_count); /* plus 1 */
  for (int32_t o = 0; !scratch->failed && o < problem->option_count; o++) {
    plain.options[o] = problem->options[o];
    plain.options[o].start = problem->ties->pattern_of[o];
  }
  if (scratch->failed || !sf_merge_pools(&plain, scratch, &merged) || !merged.pool_of)
    return;
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    int32_t *own = &first[merged.pool_of[pool]];
    *own = *own ? *own : pool + 1;
    first_of_kind[pool] = *own - 1;
  }
}

/* Each machine is counted as shut by just one clique of its blockers, so by one job at a time. The
 * result has, for each such pair, the blocker as its item and the two kinds as its key. */
static sf_keyed *list_shutters(const sf_problem *problem, const int32_t *kind, sf_arena *scratch,
                               int32_t *count) {
  const sf_ties *ties = problem->ties;
  sf_keyed *pairs =
      SF_NEW_RAW(scratch, sf_keyed, 2 * (int64_t)ties->first_blocked[problem->pool_count]);
  *count = 0;
  for (int32_t pool = 0; pairs && pool < problem->pool_count; pool++) {
    const int32_t first = *count;
    for (int32_t at = ties->first_blocked[pool]; at < ties->first_blocked[pool + 1]; at++) {
      int32_t met = first;
      while (met < *count && sf_find_block(ties, pairs[met].item, ties->blocked[at]) >= 0)
        met++;
      if (met == *count)
        pairs[(*count)++] = (sf_keyed){pool, ties->blocked[at]};
    }
  }
  /* By blocker within the kinds. */
  for (int32_t at = 0; at < *count; at++)
    pairs[at] = (sf_keyed){pairs[at].item, kind[pairs[at].key]};
  if (pairs)
    sf_sort_keyed(pairs, pairs + *count, *count);
  for (int32_t at = 0; at < *count; at++)
    pairs[at] =
        (sf_keyed){((int64_t)pairs[at].item << 32) + kind[pairs[at].key], (int32_t)pairs[at].key};
  if (pairs)
    sf_sort_keyed(pairs, pairs + *count, *count);
  return pairs;
}

/* A kind shuts as many of another as the least of its machines does. */
static bool count_blocks(const sf_problem *problem, sf_arena *arena, sf_arena *scratch,
                         sf_counted_kinds *kinds) {
  int32_t count = 0, size = 0;
  const sf_keyed *pairs = list_shutters(problem, kinds->first_of_kind, scratch, &count);
  int32_t *first = SF_NEW(arena, int32_t, problem->pool_count + 1);
  int32_t *blocked = SF_NEW_RAW(arena, int32_t, count), *shut = SF_NEW_RAW(arena, int32_t, count);
  if (!pairs || arena->failed)
    return false;
  for (int32_t at = 0; at < count;) {
    const int64_t key = pairs[at].key;
    const int32_t kind = (int32_t)(key >> 32), blocker = (int32_t)(key & INT32_MAX);
    int32_t least = INT32_MAX, machines = 0;
    for (int32_t from = at; at < count && pairs[at].key == key; from = at, machines++) {
      while (at < count && pairs[at].key == key && pairs[at].item == pairs[from].item)
        at++;
      least = SF_MIN(least, at - from);
    }
    if (kind != blocker && machines == kinds->subset.problem.copies[blocker]) {
      blocked[size] = blocker;
      shut[size++] = least;
      first[kind + 1]++;
    }
  }
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    first[pool + 1] += first[pool];
  kinds->subset.ties.first_blocked = first;
  kinds->subset.ties.blocked = blocked;
  kinds->subset.ties.shut = shut;
  return true;
}

bool sf_count_kinds(const sf_problem *problem, sf_arena *arena, sf_counted_kinds *kinds) {
  sf_arena scratch = {.memory = arena->memory};
  int32_t *kind = kinds->first_of_kind = sf_groups_new(arena, problem->pool_count);
  int32_t *copies = SF_NEW(arena, int32_t, problem->pool_count);
  bool *keep = SF_NEW_RAW(&scratch, bool, problem->option_count);
  bool merges = false, splits = false;
  if (kind && copies && keep) {
    find_kinds(problem, &scratch, kind);
    for (int32_t pool = 0; pool < problem->pool_count; pool++)
      copies[kind[pool]] += problem->copies[pool];
    for (int32_t o = 0; o < problem->option_count; o++) {
      const int32_t pool = problem->options[o].pool;
      const sf_claims claims = sf_claims_of(problem->ties, o);
      keep[o] = kind[pool] == pool;
      merges |= !keep[o];
      splits |= copies[pool] > 1 && claims.end - claims.first > 1;
    }
  }
  bool made = (merges || splits) && sf_keep_options(problem, keep, arena, &kinds->subset);
  kinds->subset.problem.copies = copies;
  kinds->subset.ties.rules &= ~(uint32_t)SF_RULE_SERIES;
  made = made && (!merges || count_blocks(problem, arena, &scratch, kinds));
  sf_arena_free(&scratch);
  return made;
}
