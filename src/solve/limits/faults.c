#include "solve/limits/faults.h"

static sf_lane_fault check_period(sf_lane_plan *lanes, const sf_lane_state *lane, int32_t at,
                                  const sf_limit *limit) {
  const sf_lane_stop *stops = lane->stops;
  const int64_t period = stops[at].visit->period[limit->period];
  int32_t first = at, last = at;
  while (first > 0 && stops[first - 1].visit->period[limit->period] == period)
    first--;
  while (last + 1 < lane->stop_count && stops[last + 1].visit->period[limit->period] == period)
    last++;
  const bool is_span = limit->kind == SF_MAX_SPAN_LIMIT;
  int64_t used = 0;
  for (const sf_lane_stop *own = stops + first; own <= stops + last; own++)
    used = is_span ? SF_MAX(used, own->visit->span.end - stops[first].visit->span.start)
                   : used + sf_visit_uses(own->visit, limit);
  lanes->work += 10 + 3 * (last - first);
  if (used <= limit->most)
    return (sf_lane_fault){0};
  return (sf_lane_fault){is_span ? SF_LANE_TOO_LONG : SF_LANE_TOO_FULL, first, last,
                         limit->kind == SF_MAX_TIME_LIMIT ? used - limit->most : 0};
}

static sf_lane_fault check_limit(sf_lane_plan *lanes, const sf_lane_state *lane, int32_t at,
                                 const sf_limit *limit) {
  if (limit->period != SF_OVERALL || limit->kind == SF_MAX_SPAN_LIMIT)
    return check_period(lanes, lane, at, limit);
  const bool is_time = limit->kind == SF_MAX_TIME_LIMIT;
  const int64_t excess = (is_time ? lane->busy : lane->jobs) - limit->most;
  return (sf_lane_fault){excess > 0 ? SF_LANE_TOO_FULL : SF_LANE_SOUND, 0, lane->stop_count - 1,
                         is_time ? excess : 0};
}

sf_lane_fault sf_find_lane_fault(sf_lane_plan *lanes, sf_lane_doubt doubt, int64_t most_busy) {
  const sf_lane_state *lane = &lanes->lanes[doubt.lane];
  const int32_t at = sf_stop_from(lane, doubt.visit->order);
  const bool is_there = at < lane->stop_count && lane->stops[at].visit == doubt.visit;
  lanes->work += 60;
  for (int32_t to = at; lanes->ties->rules & SF_RULE_TRAVEL && to <= at + is_there; to++)
    if (sf_trip_to_stop(lanes, lane, to) == SF_NO_WAY)
      return (sf_lane_fault){SF_LANE_NO_WAY, to - 1, to, 0};
  /* Spans come first, since a job that leaves for one frees time too. */
  sf_lane_fault fault = {0};
  for (int32_t k = lane->rules->limit_count - 1; is_there && k >= 0 && !fault.kind; k--)
    fault = check_limit(lanes, lane, at, &lane->rules->limits[k]);
  return fault.kind
             ? fault
             : check_limit(lanes, lane, at, &(sf_limit){SF_MAX_TIME_LIMIT, SF_OVERALL, most_busy});
}
