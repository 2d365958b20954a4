#include "solve/core/lane_walk.h"

#include "model/limits.h"

/* The working window that holds a span. */
static sf_span window_around(const sf_ties *ties, int32_t pool, sf_span span) {
  const sf_machine *machine = &ties->model->machines[sf_member(ties->pools, pool, 0)];
  if (machine->window_count == 0)
    return (sf_span){-SF_MAX_TIME, SF_MAX_TIME};
  int32_t low = 0;
  for (int32_t high = machine->window_count - 1; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (machine->windows[middle].end < span.end)
      low = middle + 1;
    else
      high = middle;
  }
  return machine->windows[low];
}

static int64_t cost_within(const sf_trip *trip, sf_wide time) {
  return trip && trip->time <= time ? trip->cost : SF_NO_WAY;
}

int64_t sf_cost_to_set_out(const sf_ties *ties, int32_t pool, const sf_visit *first) {
  const int64_t opens = window_around(ties, pool, first->span).start;
  return cost_within(
      sf_find_trip(&ties->model->travel, sf_rules_of_pool(ties, pool)->start_place, first->from),
      opens <= -SF_MAX_TIME ? INT64_MAX : first->span.start - opens);
}

int64_t sf_cost_to_return(const sf_ties *ties, int32_t pool, const sf_visit *last) {
  const int64_t shuts = window_around(ties, pool, last->span).end;
  return cost_within(
      sf_find_trip(&ties->model->travel, last->to, sf_rules_of_pool(ties, pool)->end_place),
      shuts >= SF_MAX_TIME ? INT64_MAX : shuts - last->span.end);
}

int64_t sf_cost_between(const sf_ties *ties, const sf_visit *earlier, const sf_visit *later) {
  if (!(ties->rules & SF_RULE_TRAVEL))
    return 0;
  return earlier->order >= later->order
             ? SF_NO_WAY
             : cost_within(sf_find_trip(&ties->model->travel, earlier->to, later->from),
                           (sf_wide)later->hold.start - earlier->hold.end);
}

bool sf_walk_on(sf_lane_walk *walk, const sf_visit *visit) {
  const int64_t cost = walk->last ? sf_cost_between(walk->ties, walk->last, visit)
                                  : sf_cost_to_set_out(walk->ties, walk->pool, visit);
  if (cost == SF_NO_WAY)
    return false;
  sf_lane_walk next = *walk;
  next.last = visit;
  /* Only a total that is no objective can be so large. */
  next.travel = SF_MIN(walk->travel + cost, SF_MAX_TOTAL_COST - 1);
  for (int32_t kind = 0; kind < SF_PERIOD_KINDS; kind++) {
    sf_period_use *use = &next.periods[kind];
    if (!walk->last || walk->last->period[kind] != visit->period[kind])
      *use = (sf_period_use){.start = visit->span.start};
    use->used[SF_MAX_JOBS_LIMIT] += visit->counts[kind];
    if (__builtin_add_overflow(use->used[SF_MAX_TIME_LIMIT], visit->span.end - visit->span.start,
                               &use->used[SF_MAX_TIME_LIMIT]))
      return false;
    use->used[SF_MAX_SPAN_LIMIT] =
        SF_MAX(use->used[SF_MAX_SPAN_LIMIT], visit->span.end - use->start);
  }
  const sf_machine_rules *rules = sf_rules_of_pool(walk->ties, walk->pool);
  for (const sf_limit *limit = rules->limits; limit && limit < rules->limits + rules->limit_count;
       limit++)
    if (next.periods[limit->period].used[limit->kind] > limit->most)
      return false;
  *walk = next;
  return true;
}

int64_t sf_walk_home(const sf_lane_walk *walk) {
  const int64_t cost = walk->last ? sf_cost_to_return(walk->ties, walk->pool, walk->last) : 0;
  return cost == SF_NO_WAY ? SF_NO_WAY : walk->travel + cost;
}
