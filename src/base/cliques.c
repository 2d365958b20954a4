#include "base/cliques.h"

#include <stdbool.h>

int32_t sf_find_cliques(sf_interval *intervals, int32_t count, int32_t capacity, sf_keyed *events) {
  const int64_t event_count = 2 * (int64_t)count;
  for (int32_t index = 0; index < count; index++) {
    events[index] = (sf_keyed){intervals[index].end, ~index};
    events[count + index] = (sf_keyed){intervals[index].start, index};
  }
  sf_sort_keyed(events, events + event_count, event_count);
  int32_t cliques = 0, running = 0;
  bool rising = false;
  for (const sf_keyed *event = events; event < events + event_count; event++) {
    if (event->item >= 0) {
      intervals[event->item].first_clique = cliques;
      running++;
    } else {
      cliques += rising && running > capacity;
      intervals[~event->item].end_clique = cliques;
      running--;
    }
    rising = event->item >= 0;
  }
  return cliques;
}

sf_clique_walk sf_clique_walk_start(const sf_interval *intervals, int32_t count,
                                    const sf_keyed *events, int32_t *members, int32_t *positions) {
  return (sf_clique_walk){intervals, events, events + 2 * (int64_t)count, members, positions, 0, 0};
}

int32_t sf_clique_walk_next(sf_clique_walk *walk) {
  for (; walk->event < walk->last_event; walk->event++) {
    const int32_t item = walk->event->item;
    if (item >= 0) {
      walk->positions[item] = walk->size;
      walk->members[walk->size++] = item;
    } else if (walk->intervals[~item].end_clique > walk->clique) {
      walk->clique++;
      return walk->size;
    } else {
      const int32_t moved = walk->members[--walk->size];
      walk->positions[moved] = walk->positions[~item];
      walk->members[walk->positions[moved]] = moved;
    }
  }
  return 0;
}
