#include "solve/sweep/wild.h"

bool sf_wilds_start(const sf_steps *steps, int32_t first_step, int32_t *cursor, uint64_t *key,
                    sf_arena *arena, sf_wilds *wilds) {
  const sf_tracks *tracks = steps->tracks;
  wilds->until = SF_NEW(arena, int32_t, tracks->problem->pool_count);
  if (!wilds->until)
    return false;
  for (int32_t i = 0; i < steps->steps[first_step].first; i++) {
    const int32_t pool = tracks->problem->options[tracks->by_start[i]].pool;
    wilds->until[pool] = SF_MAX(wilds->until[pool], tracks->next[cursor[pool]]);
    cursor[pool]++;
  }
  for (int32_t pool = 0; pool < tracks->problem->pool_count; pool++) {
    if (wilds->until[pool] <= cursor[pool]) {
      wilds->until[pool] = 0;
      continue;
    }
    wilds->pools++;
    for (int32_t field = steps->first_field[pool]; field < steps->first_field[pool + 1]; field++)
      sf_set_field(steps, key, field, sf_wild(steps));
  }
  return true;
}

void sf_wilds_reach(sf_wilds *wilds, const sf_steps *steps, int32_t pool, int32_t position,
                    sf_layer *layer) {
  if (wilds->until[pool] == 0 || wilds->until[pool] > position)
    return;
  const int32_t end = steps->first_field[pool + 1];
  for (int64_t i = 0; i < layer->count; i++) {
    uint64_t *key = layer->keys + i * steps->words;
    /* Wild fields come first and idle ones last, so the others move up. */
    int32_t from = steps->first_field[pool];
    while (from < end && sf_field(steps, key, from) == sf_wild(steps))
      from++;
    for (int32_t field = steps->first_field[pool]; field < end; field++, from++)
      sf_set_field(steps, key, field, from < end ? sf_field(steps, key, from) : 0);
  }
  wilds->until[pool] = 0;
  wilds->pools--;
}
