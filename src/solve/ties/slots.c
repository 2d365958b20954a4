#include "solve/ties/slots.h"

#include "base/cliques.h"
#include "solve/ties/claim_tracks.h"
#include "solve/ties/maximal.h"

#include <string.h>

typedef struct {
  int32_t *first;
  sf_slot_run *runs;
  int32_t slots;
} layout;

/* A slot for each maximal clique of holds. */
static layout find_slots(const sf_patterns *patterns, sf_arena *arena) {
  const int32_t total = patterns->count > 0 ? patterns->first[patterns->count] : 0;
  sf_interval *holds = SF_NEW_RAW(arena, sf_interval, total);
  sf_keyed *events = SF_NEW_RAW(arena, sf_keyed, SF_CLIQUE_SCRATCH(total));
  layout all = {SF_NEW(arena, int32_t, patterns->count + 1), SF_NEW_RAW(arena, sf_slot_run, total),
                0};
  if (arena->failed)
    return all;
  int32_t count = 0;
  for (int32_t at = 0; at < total; at++) {
    const sf_span hold = patterns->meetings[at].hold;
    if (hold.start < hold.end)
      holds[count++] = (sf_interval){.start = hold.start, .end = hold.end};
  }
  all.slots = sf_find_cliques(holds, count, 0, events);
  count = 0;
  for (int32_t pattern = 0; pattern < patterns->count; pattern++) {
    for (int32_t at = patterns->first[pattern]; at < patterns->first[pattern + 1]; at++)
      if (patterns->meetings[at].hold.start < patterns->meetings[at].hold.end) {
        sf_append_run(all.runs, all.first[pattern], &count,
                      (sf_slot_run){holds->first_clique, holds->end_clique});
        holds++;
      }
    all.first[pattern + 1] = count;
  }
  return all;
}

/* For each slot, how many before it matter; NULL if memory ran out. */
static int32_t *fold(const layout *all, int32_t count, sf_arena *arena, sf_budget *budget) {
  sf_claims *claimants = SF_NEW_RAW(arena, sf_claims, count);
  bool *matters = SF_NEW_RAW(arena, bool, all->slots);
  int32_t *before = SF_NEW(arena, int32_t, all->slots + 1);
  if (arena->failed)
    return NULL;
  bool repeats = false;
  for (int32_t at = 0; at < count; at++) {
    claimants[at] = (sf_claims){all->runs + all->first[at], all->runs + all->first[at + 1]};
    repeats |= all->first[at + 1] - all->first[at] > 1;
  }
  memset(matters, true, (size_t)all->slots);
  if (repeats && !sf_keep_maximal_slots(claimants, count, all->slots, matters, budget))
    return NULL;
  for (int32_t slot = 0; slot < all->slots; slot++)
    before[slot + 1] = before[slot] + matters[slot];
  return before;
}

bool sf_make_slots(const sf_patterns *patterns, sf_arena *arena, sf_budget *budget, sf_ties *ties) {
  sf_arena scratch = sf_budget_arena(budget);
  const layout all = find_slots(patterns, &scratch);
  const int32_t *before = scratch.failed ? NULL : fold(&all, patterns->count, &scratch, budget);
  int32_t *first = SF_NEW(arena, int32_t, patterns->count + 1);
  sf_slot_run *runs =
      before ? SF_NEW_RAW(arena, sf_slot_run, all.first[patterns->count] + patterns->count) : NULL;
  const bool made = first && runs;
  ties->shared_slots = made ? before[all.slots] : 0;
  for (int32_t pattern = 0, count = 0; made && pattern < patterns->count; pattern++) {
    for (int32_t at = all.first[pattern]; at < all.first[pattern + 1]; at++)
      sf_append_run(runs, first[pattern], &count,
                    (sf_slot_run){before[all.runs[at].first], before[all.runs[at].end]});
    const int32_t end = ties->shared_slots + patterns->private_slot[pattern];
    if (end > ties->shared_slots)
      sf_append_run(runs, first[pattern], &count, (sf_slot_run){end - 1, end});
    first[pattern + 1] = count;
    ties->rules |= count - first[pattern] > 1 ? SF_RULE_SERIES : 0U;
  }
  ties->pattern_count = patterns->count;
  ties->first_run = first;
  ties->runs = runs;
  sf_arena_free(&scratch);
  return made;
}
