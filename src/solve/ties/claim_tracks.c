#include "solve/ties/claim_tracks.h"

#include "base/search.h"
#include "solve/ties/maximal.h"

int32_t *sf_list_by_pool(const sf_problem *problem, sf_arena *arena, int32_t **first) {
  int32_t *sorted = SF_NEW_RAW(arena, int32_t, problem->option_count);
  /* Counted two places along, so that filling leaves each beginning where it belongs. */
  int32_t *next = *first = SF_NEW(arena, int32_t, problem->pool_count + 2);
  if (arena->failed)
    return NULL;
  for (int32_t o = 0; o < problem->option_count; o++)
    next[problem->options[o].pool + 2]++;
  for (int32_t pool = 0; pool < problem->pool_count; pool++)
    next[pool + 2] += next[pool + 1];
  for (int32_t o = 0; o < problem->option_count; o++)
    sorted[next[problem->options[o].pool + 1]++] = o;
  return sorted;
}

int32_t sf_find_block(const sf_ties *ties, int32_t pool, int32_t other) {
  const int32_t *first = ties->first_blocked + pool;
  const int32_t at = sf_index_of(ties->blocked + first[0], first[1] - first[0], other);
  return at < 0 ? -1 : first[0] + at;
}

/* Grows the clique of two that `members` holds, greedily. Gives its size. */
static int32_t grow_clique(const sf_ties *ties, int32_t *members, bool *covered) {
  int32_t size = 2;
  for (int32_t at = ties->first_blocked[members[0]]; at < ties->first_blocked[members[0] + 1];
       at++) {
    int32_t met = 1;
    while (met < size && sf_find_block(ties, members[met], ties->blocked[at]) >= 0)
      met++;
    if (met == size)
      members[size++] = ties->blocked[at];
  }
  for (int32_t a = 0; a < size; a++)
    for (int32_t b = 0; b < size; b++)
      if (a != b)
        covered[sf_find_block(ties, members[a], members[b])] = true;
  return size;
}

bool sf_cover_blocks(const sf_problem *problem, sf_arena *arena, sf_budget *budget,
                     sf_block_cliques *cliques) {
  const sf_ties *ties = problem->ties;
  const int32_t blocks = ties->first_blocked[problem->pool_count];
  bool *covered = SF_NEW(arena, bool, blocks);
  *cliques = (sf_block_cliques){.first = SF_NEW(arena, int32_t, blocks / 2 + 1)};
  int64_t room = 0;
  for (int32_t pool = 0; pool < problem->pool_count && !arena->failed; pool++)
    for (int32_t at = ties->first_blocked[pool]; at < ties->first_blocked[pool + 1]; at++) {
      const int32_t first = cliques->first[cliques->count];
      if (covered[at])
        continue;
      if (!SF_RESERVE(arena, cliques->pools, room, (int64_t)first + problem->pool_count))
        return false;
      cliques->pools[first] = pool;
      cliques->pools[first + 1] = ties->blocked[at];
      const int32_t size = grow_clique(ties, cliques->pools + first, covered);
      cliques->first[++cliques->count] = first + size;
      if (!sf_spend_through(budget, 20 * (int64_t)size * size))
        return false;
    }
  return !arena->failed;
}

bool sf_number_rows(const sf_problem *problem, const int32_t *options, int32_t count, int32_t slots,
                    int32_t capacity, int32_t *before, sf_budget *budget) {
  const int32_t horizon = problem->horizon;
  sf_arena arena = sf_budget_arena(budget);
  sf_claims *claimants = SF_NEW_RAW(&arena, sf_claims, count);
  int32_t *starts = SF_NEW(&arena, int32_t, horizon + 1),
          *ends = SF_NEW(&arena, int32_t, horizon + 1);
  bool *matters = SF_NEW(&arena, bool, horizon);
  bool done = !arena.failed, repeats = false;
  for (int32_t at = 0; done && at < count; at++) {
    claimants[at] = sf_claims_of(problem->ties, options[at]);
    repeats |= claimants[at].end - claimants[at].first > 1;
    for (const sf_slot_run *run = claimants[at].first; run < claimants[at].end; run++) {
      starts[run->first]++;
      ends[run->end]++;
    }
  }
  bool rising = false;
  for (int32_t slot = 0, load = 0; done && slot < slots; slot++) {
    load += starts[slot] - ends[slot];
    rising |= starts[slot] > 0;
    const bool falls = ends[slot + 1] > 0 || slot + 1 == slots;
    matters[slot] = rising && falls && load > capacity;
    rising &= !falls;
  }
  done = done && (!repeats || sf_keep_maximal_slots(claimants, count, horizon, matters, budget));
  before[0] = 0;
  for (int32_t slot = 0; done && slot < horizon; slot++)
    before[slot + 1] = before[slot] + matters[slot];
  budget->spent += 4 * (int64_t)horizon + 10 * (int64_t)count;
  sf_arena_free(&arena);
  return done;
}
