/* Disjoint sets. `leader` starts as each item's own number; a group's leader is its least item. */
#pragma once

#include "base/arena.h"

static inline int32_t *sf_groups_new(sf_arena *arena, int32_t count) {
  int32_t *leader = SF_NEW_RAW(arena, int32_t, count);
  for (int32_t item = 0; leader && item < count; item++)
    leader[item] = item;
  return leader;
}

static inline int32_t sf_group_of(int32_t *leader, int32_t item) {
  while (leader[item] != item)
    item = leader[item] = leader[leader[item]];
  return item;
}

static inline void sf_groups_join(int32_t *leader, int32_t a, int32_t b) {
  a = sf_group_of(leader, a);
  b = sf_group_of(leader, b);
  leader[a > b ? a : b] = a > b ? b : a;
}
