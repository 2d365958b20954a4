#include "solve/sweep/wild.h"

#include <string.h>

static void lower(sf_wide *loss, sf_wide other) {
  *loss = SF_MIN(*loss, other);
}

/* The pool's run-in spans the positions from `first` up to `end`; `loss` is scratch. */
static void run_in(const sf_prices *prices, int32_t pool, int32_t first, int32_t end, sf_wide *loss,
                   sf_wilds *wilds) {
  const sf_tracks *tracks = prices->tracks;
  const sf_wide never = (sf_wide)1 << 125;
  int32_t until = end;
  for (int32_t p = tracks->first[pool]; p < end; p++)
    until = SF_MAX(until, tracks->next[p]);
  if (until == end)
    return;
  for (int32_t p = first; p <= until; p++)
    loss[p] = p == first ? 0 : never;
  for (int32_t p = tracks->first[pool]; p < first; p++)
    loss[SF_MAX(first, tracks->next[p])] = 0;
  for (int32_t p = first; p < until; p++) {
    lower(&loss[p + 1], loss[p] + sf_skip_loss(prices, p));
    if (p < end)
      lower(&loss[tracks->next[p]], loss[p] + sf_take_loss(prices, p));
  }
  /* Passing on only adds loss, so the least over all later positions is that of being busy or idle.
   */
  sf_wide least = loss[until];
  for (int32_t p = until - 1; p >= end; p--) {
    wilds->skip[p] = least;
    lower(&least, loss[p]);
    wilds->skip[p] -= least;
    wilds->take[p] = loss[p] - least + sf_take_loss(prices, p);
  }
  wilds->until[pool] = until;
  wilds->pools++;
}

static void advance_cursors(const sf_steps *steps, int32_t first, int32_t end, int32_t *cursor) {
  for (int32_t i = steps->steps[first].first; i < steps->steps[end].first; i++)
    cursor[steps->tracks->problem->options[steps->tracks->by_start[i]].pool]++;
}

bool sf_wilds_start(const sf_steps *steps, const sf_prices *prices, int32_t first, int32_t end,
                    int32_t *cursor, uint64_t *key, sf_arena *arena, sf_wilds *wilds) {
  const sf_problem *problem = steps->tracks->problem;
  wilds->until = SF_NEW(arena, int32_t, problem->pool_count);
  wilds->take = SF_NEW_RAW(arena, sf_wide, problem->option_count);
  wilds->skip = SF_NEW_RAW(arena, sf_wide, problem->option_count);
  sf_wide *loss = SF_NEW_RAW(arena, sf_wide, problem->option_count + 1);
  int32_t *begins = SF_NEW_RAW(arena, int32_t, problem->pool_count);
  if (arena->failed)
    return false;
  advance_cursors(steps, 0, first, cursor);
  memcpy(begins, cursor, (size_t)problem->pool_count * sizeof *begins);
  advance_cursors(steps, first, end, cursor);
  for (int32_t pool = 0; pool < problem->pool_count; pool++) {
    run_in(prices, pool, begins[pool], cursor[pool], loss, wilds);
    for (int32_t field = steps->first_field[pool];
         wilds->until[pool] && field < steps->first_field[pool + 1]; field++)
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
