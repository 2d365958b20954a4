#include "solve/ties/maximal.h"

#include "base/sort.h"

/* What a slot's claimants add up to. Two slots with equal sums are taken for equal. Were that ever
 * wrong, a rule would be lost and a plan refused by the checker; no bound would be false. */
typedef struct {
  uint64_t hash[2];
  int32_t size;
} signature;

static void sign(const sf_claims *claimants, int32_t count, int32_t slots, signature *sums) {
  for (int32_t at = 0; at < count; at++) {
    const uint64_t one = sf_mix((uint64_t)at + 1), two = sf_mix(one);
    for (const sf_slot_run *run = claimants[at].first; run < claimants[at].end; run++) {
      signature *in = &sums[run->first], *out = &sums[run->end];
      *in = (signature){{in->hash[0] + one, in->hash[1] + two}, in->size + 1};
      *out = (signature){{out->hash[0] - one, out->hash[1] - two}, out->size - 1};
    }
  }
  for (signature *own = sums + 1; own < sums + slots; own++)
    *own = (signature){{own->hash[0] + own[-1].hash[0], own->hash[1] + own[-1].hash[1]},
                       own->size + own[-1].size};
}

/* Leaves the distinct slots in `order`, and gives how many. */
static int32_t drop_repeats(const signature *sums, int32_t slots, bool *matters, sf_keyed *order) {
  int32_t count = 0, kept = 0;
  for (int32_t slot = 0; slot < slots; slot++) {
    matters[slot] &= sums[slot].size > 0;
    if (matters[slot])
      order[count++] = (sf_keyed){(int64_t)(sums[slot].hash[0] >> 1), slot};
  }
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++)
    if (kept > 0 && order[at].key == order[kept - 1].key &&
        sums[order[at].item].hash[1] == sums[order[kept - 1].item].hash[1])
      matters[order[at].item] = false;
    else
      order[kept++] = order[at];
  return kept;
}

/* `claimed` has a row of bits for each claimant, with the slots numbered as in `before`. */
static void mark_claims(const sf_claims *claimants, int32_t count, const int32_t *before,
                        int64_t words, uint64_t *claimed) {
  for (int32_t at = 0; at < count; at++)
    for (const sf_slot_run *run = claimants[at].first; run < claimants[at].end; run++)
      for (int32_t slot = before[run->first]; slot < before[run->end]; slot++)
        claimed[at * words + slot / 64] |= (uint64_t)1 << slot % 64;
}

/* Intersecting the rows of a slot's claimants leaves the slots that contain it. */
static void drop_contained(const sf_claims *claimants, int32_t count, int32_t slots,
                           int32_t distinct, bool *matters, sf_arena *arena) {
  const int64_t words = (distinct + 63) / 64;
  int32_t *before = SF_NEW(arena, int32_t, slots + 1);
  uint64_t *claimed = SF_NEW(arena, uint64_t, count * words);
  uint64_t *holders = SF_NEW_RAW(arena, uint64_t, distinct * words);
  if (arena->failed)
    return;
  for (int32_t slot = 0; slot < slots; slot++)
    before[slot + 1] = before[slot] + matters[slot];
  mark_claims(claimants, count, before, words, claimed);
  for (int64_t at = 0; at < distinct * words; at++)
    holders[at] = UINT64_MAX;
  for (int32_t at = 0; at < count; at++)
    for (const sf_slot_run *run = claimants[at].first; run < claimants[at].end; run++)
      for (int32_t slot = before[run->first]; slot < before[run->end]; slot++)
        for (int64_t word = 0; word < words; word++)
          holders[slot * words + word] &= claimed[at * words + word];
  for (int32_t slot = 0; slot < slots; slot++) {
    int32_t holding = 0;
    for (int64_t word = 0; matters[slot] && word < words; word++)
      holding += __builtin_popcountll(holders[before[slot] * words + word]);
    matters[slot] = holding == 1;
  }
}

bool sf_keep_maximal_slots(const sf_claims *claimants, int32_t count, int32_t slots, bool *matters,
                           sf_budget *budget) {
  static const double MOST_STEPS = 1e8, MOST_WORDS = 4e6;
  sf_arena arena = sf_budget_arena(budget);
  signature *sums = SF_NEW(&arena, signature, slots + 1);
  sf_keyed *order = SF_NEW_RAW(&arena, sf_keyed, 2 * (int64_t)slots);
  if (!arena.failed) {
    sign(claimants, count, slots, sums);
    const int32_t distinct = drop_repeats(sums, slots, matters, order);
    const int32_t words = (distinct + 63) / 64;
    double steps = 0;
    for (int32_t at = 0; at < distinct; at++)
      steps += (double)sums[order[at].item].size * (words + 2);
    budget->spent += 40 * (int64_t)slots + 20 * (int64_t)count;
    if (distinct > 1 && steps <= MOST_STEPS && ((double)count + distinct) * words <= MOST_WORDS) {
      drop_contained(claimants, count, slots, distinct, matters, &arena);
      budget->spent += (int64_t)steps;
    }
  }
  const bool done = !arena.failed;
  sf_arena_free(&arena);
  return done;
}
