#include "solve/ties/patterns.h"

#include <string.h>

/* Stable, so a second call breaks the ties of the first. */
static void sort_by_time(const sf_held_meeting *meetings, sf_keyed *order, int32_t count) {
  for (int32_t pass = 0; pass < 3; pass++) {
    for (int32_t at = 0; at < count; at++) {
      const sf_held_meeting *own = &meetings[pass == 0 ? at : order[at].item];
      order[at] = (sf_keyed){pass == 0   ? own->job
                             : pass == 1 ? own->span.end
                                         : own->span.start,
                             (int32_t)(own - meetings)};
    }
    sf_sort_keyed(order, order + count, count);
  }
}

static sf_span hold_of(const slotfit_model *model, int32_t job, sf_span span, int64_t buffer) {
  const sf_span own = sf_with_own_buffers(model, job, span);
  return (sf_span){own.start,
                   own.end + (own.start < own.end || model->rules & SF_HAS_TRAVEL ? buffer : 0)};
}

/* Whether they came in order. */
static bool list_meetings(sf_patterns *patterns, const int32_t *jobs,
                          const sf_choice *const *choices, int32_t count, int64_t buffer,
                          sf_held_meeting *meetings) {
  const slotfit_model *model = patterns->model;
  bool in_order = true;
  for (int32_t at = 0, size = 0; at < count; at++)
    for (int32_t number = 0; number < sf_meetings_of(model, jobs[at]); number++, size++) {
      const sf_span span = sf_meeting(model, jobs[at], sf_choice_span(model, choices[at]), number);
      meetings[size] =
          (sf_held_meeting){span, hold_of(model, jobs[at], span, buffer), jobs[at], number};
      in_order &= size == 0 || meetings[size - 1].span.start < span.start;
    }
  return in_order;
}

static bool overlaps_itself(const sf_held_meeting *meetings, int32_t count) {
  int64_t free_from = INT64_MIN;
  for (const sf_held_meeting *own = meetings; own < meetings + count; own++)
    if (own->hold.start < own->hold.end) {
      if (own->hold.start < free_from)
        return true;
      free_from = own->hold.end;
    }
  return false;
}

static bool reserve(sf_patterns *patterns, int64_t meetings) {
  sf_arena *arena = &patterns->arena;
  const int64_t used = patterns->count > 0 ? patterns->first[patterns->count] : 0;
  arena->failed |= used + meetings > INT32_MAX / 4;
  return !arena->failed &&
         SF_RESERVE(arena, patterns->first, patterns->first_room, patterns->count + 2) &&
         SF_RESERVE(arena, patterns->private_slot, patterns->slot_room, patterns->count + 1) &&
         SF_RESERVE(arena, patterns->meetings, patterns->meeting_room, used + meetings) &&
         SF_RESERVE(arena, patterns->unsorted, patterns->unsorted_room, meetings) &&
         SF_RESERVE(arena, patterns->order, patterns->order_room, 2 * meetings);
}

int32_t sf_add_pattern(sf_patterns *patterns, const int32_t *jobs, const sf_choice *const *choices,
                       int32_t count, int64_t buffer, int32_t oldest) {
  int64_t total = 0;
  for (int32_t at = 0; at < count; at++)
    total += sf_meetings_of(patterns->model, jobs[at]);
  if (!reserve(patterns, total))
    return SF_NO_PATTERN;
  const int32_t size = (int32_t)total;
  const size_t bytes = (size_t)size * sizeof(sf_held_meeting);
  patterns->first[0] = 0;
  sf_held_meeting *meetings = patterns->meetings + patterns->first[patterns->count];
  if (!list_meetings(patterns, jobs, choices, count, buffer, meetings)) {
    memcpy(patterns->unsorted, meetings, bytes);
    sort_by_time(patterns->unsorted, patterns->order, size);
    for (int32_t at = 0; at < size; at++)
      meetings[at] = patterns->unsorted[patterns->order[at].item];
  }
  if (overlaps_itself(meetings, size))
    return SF_NO_PATTERN;
  if (patterns->count > oldest && memcmp(meetings - size, meetings, bytes) == 0)
    return patterns->count - 1;
  patterns->first[patterns->count + 1] = patterns->first[patterns->count] + size;
  patterns->private_slot[patterns->count] = 0;
  return patterns->count++;
}

void sf_make_exclusive(sf_patterns *patterns, int32_t first) {
  sf_span common = {INT64_MIN, INT64_MAX};
  for (int32_t pattern = first; pattern < patterns->count; pattern++) {
    const sf_span hold = patterns->meetings[patterns->first[pattern]].hold;
    common = (sf_span){SF_MAX(common.start, hold.start), SF_MIN(common.end, hold.end)};
  }
  patterns->private_slots += common.start >= common.end;
  for (int32_t pattern = first; common.start >= common.end && pattern < patterns->count; pattern++)
    patterns->private_slot[pattern] = patterns->private_slots;
}

sf_visit sf_visit_for(const slotfit_model *model, const sf_held_meeting *meeting) {
  const sf_job_rules *rules = sf_rules_of_job(model, meeting->job);
  sf_visit visit = {.span = meeting->span,
                    .hold = meeting->hold,
                    .from = rules->start_place,
                    .to = rules->end_place};
  const sf_span *shift = meeting->number > 0 ? rules->shifts + meeting->number : NULL;
  for (int32_t kind = 0; kind < SF_PERIOD_KINDS; kind++) {
    const sf_period_kind period = model->rules & SF_HAS_LIMITS ? (sf_period_kind)kind : SF_OVERALL;
    visit.period[kind] = sf_period_of(&model->time, period, visit.span.start);
    visit.counts[kind] =
        !shift ||
        visit.period[kind] !=
            sf_period_of(&model->time, period, visit.span.start - shift->start + shift[-1].start);
  }
  return visit;
}

bool sf_make_visits(const sf_patterns *patterns, sf_arena *arena, sf_ties *ties) {
  const int32_t count = patterns->count > 0 ? patterns->first[patterns->count] : 0;
  int32_t *first = SF_NEW(arena, int32_t, patterns->count + 1);
  sf_visit *visits = SF_NEW_RAW(arena, sf_visit, count);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)count);
  if (arena->failed)
    return false;
  for (int32_t pattern = 1; pattern <= patterns->count; pattern++)
    first[pattern] = patterns->first[pattern];
  sort_by_time(patterns->meetings, order, count);
  for (int32_t at = 0; at < count; at++) {
    visits[order[at].item] = sf_visit_for(patterns->model, &patterns->meetings[order[at].item]);
    visits[order[at].item].order = at;
  }
  sf_arena_release(arena, order);
  ties->first_visit = first;
  ties->visits = visits;
  return true;
}
