#include "solve/ties/rota.h"

#include "model/fit.h"
#include "solve/ties/patterns.h"

#include <string.h>

enum { STEPS_FOR_A_STOP = 8, STOPS_SHIFTED_IN_A_STEP = 32 };

bool sf_rota_start(sf_rota *rota, const slotfit_model *model, sf_arena *arena) {
  int32_t *numbers = SF_NEW_RAW(arena, int32_t, model->machine_count);
  for (int32_t machine = 0; numbers && machine < model->machine_count; machine++)
    numbers[machine] = machine;
  *rota = (sf_rota){.arena = arena,
                    .pools = {.first_member = numbers, .members = numbers},
                    .ties = {.rules = model->rules & SF_HAS_TRAVEL ? SF_RULE_TRAVEL : 0,
                             .pools = &rota->pools,
                             .model = model},
                    .lanes = SF_NEW(arena, sf_rota_lane, model->machine_count)};
  return !arena->failed;
}

/* The index that a meeting of this job has in the lane, or would have. */
static int32_t place_of(const sf_rota *rota, const sf_rota_lane *lane, sf_span span, int32_t job) {
  int32_t low = 0;
  /* Most come last, so the last stop is looked at first. */
  for (int32_t high = lane->count, middle = high - 1; low < high; middle = (low + high) / 2) {
    const sf_rota_stop *other = &rota->stops[lane->stops[middle]];
    const sf_span at = other->visit.span;
    if (at.start != span.start ? at.start < span.start
        : at.end != span.end   ? at.end < span.end
                               : other->job < job)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static bool is_free(sf_rota *rota, int32_t machine, const sf_held_meeting *meeting) {
  const sf_rota_lane *lane = &rota->lanes[machine];
  const int32_t at = place_of(rota, lane, meeting->span, meeting->job);
  rota->steps += STEPS_FOR_A_STOP;
  return (at == 0 || rota->stops[lane->stops[at - 1]].visit.hold.end <= meeting->hold.start) &&
         (at == lane->count || meeting->hold.end <= rota->stops[lane->stops[at]].visit.hold.start);
}

static bool is_unblocked(sf_rota *rota, int32_t machine, const sf_held_meeting *meeting) {
  const sf_machine_set blocks = sf_rules_of_machine(rota->ties.model, machine)->blocks;
  for (int32_t at = 0; at < blocks.count; at++)
    for (int32_t other = blocks.ranges[at].first; sf_range_holds(blocks.ranges[at], other); other++)
      if (!is_free(rota, other, meeting))
        return false;
  return true;
}

/* Puts the newest stop into its lane, or takes it out. */
static void edit(sf_rota *rota, bool adds) {
  const sf_rota_stop *stop = &rota->stops[rota->stop_count - 1];
  sf_rota_lane *lane = &rota->lanes[stop->machine];
  const int32_t at = place_of(rota, lane, stop->visit.span, stop->job);
  const int32_t later = lane->count - at - !adds;
  memmove(lane->stops + at + adds, lane->stops + at + !adds, (size_t)later * sizeof(int32_t));
  if (adds)
    lane->stops[at] = rota->stop_count - 1;
  lane->count += adds ? 1 : -1;
  lane->walked = SF_MIN(lane->walked, at);
  rota->steps += later / STOPS_SHIFTED_IN_A_STEP;
  if (lane->count > 0) {
    const sf_visit *last = &rota->stops[lane->stops[lane->count - 1]].visit;
    lane->last_hold = last->hold;
    lane->last_place = last->to;
  }
}

bool sf_rota_may_start(sf_rota *rota, int32_t job, int64_t start, int32_t machine) {
  const sf_rota_lane *lane = &rota->lanes[machine];
  const sf_job_rules *own = sf_rules_of_job(rota->ties.model, job);
  rota->steps++;
  if (lane->count == 0 || start <= lane->last_hold.start)
    return true;
  const int64_t spare = start - own->before - lane->last_hold.end;
  const sf_trip *trip =
      spare < 0 ? NULL
                : sf_find_trip(&rota->ties.model->travel, lane->last_place, own->start_place);
  return trip && trip->time <= spare;
}

bool sf_rota_add(sf_rota *rota, int32_t job, int32_t machine) {
  const slotfit_model *model = rota->ties.model;
  const sf_choice *choice = sf_model_choice(model, job, machine);
  sf_rota_lane *lane = &rota->lanes[machine];
  sf_time_cursor cursor = {0};
  rota->steps++;
  if (sf_fit_in_kind(model, job, choice, machine) != SF_FITS)
    return false;
  for (int32_t number = 0; number < sf_meetings_of(model, job); number++) {
    sf_held_meeting meeting = {.span =
                                   sf_meeting(model, job, sf_choice_span(model, choice), number),
                               .job = job,
                               .number = number};
    meeting.hold = sf_with_own_buffers(model, job, meeting.span);
    meeting.hold.end += model->machines[machine].buffer;
    if (!is_free(rota, machine, &meeting) || !is_unblocked(rota, machine, &meeting) ||
        sf_fit_in_time(&model->machines[machine], meeting.span, &cursor) != SF_FITS ||
        rota->stop_count == INT32_MAX ||
        !SF_RESERVE(rota->arena, rota->stops, rota->stop_room, rota->stop_count + 1) ||
        !SF_RESERVE(rota->arena, lane->stops, lane->room, lane->count + 1))
      return false;
    rota->stops[rota->stop_count++] =
        (sf_rota_stop){.visit = sf_visit_for(model, &meeting), .job = job, .machine = machine};
    edit(rota, true);
  }
  return true;
}

bool sf_rota_allows(sf_rota *rota, int32_t machine) {
  sf_rota_lane *lane = &rota->lanes[machine];
  sf_lane_walk walk = {.ties = &rota->ties, .pool = machine};
  if (!(rota->ties.model->rules & (SF_HAS_TRAVEL | SF_HAS_LIMITS)))
    return true;
  if (lane->walked > 0) {
    const sf_rota_stop *last = &rota->stops[lane->stops[lane->walked - 1]];
    walk = last->walk;
    walk.last = &last->visit; /* the stops may have moved */
  }
  for (; lane->walked < lane->count; lane->walked++) {
    rota->steps += STEPS_FOR_A_STOP;
    sf_rota_stop *stop = &rota->stops[lane->stops[lane->walked]];
    stop->visit.order = lane->walked;
    if (!sf_walk_on(&walk, &stop->visit))
      return false;
    stop->walk = walk;
  }
  return sf_walk_home(&walk) != SF_NO_WAY;
}

void sf_rota_undo(sf_rota *rota, int32_t stop_count) {
  for (; rota->stop_count > stop_count; rota->stop_count--)
    edit(rota, false);
}
