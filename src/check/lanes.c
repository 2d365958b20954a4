#include "check/lanes.h"

#include "base/numbers.h"
#include "base/sort.h"
#include "check/eligibility.h"

#include <string.h>

/* False if it is not known. */
static bool find_span(const slotfit_model *model, int32_t job, int32_t machine, sf_span *span) {
  const sf_choice *listed = sf_checked_choice(model, job, machine);
  if (listed) {
    *span = sf_choice_span(model, listed);
    return true;
  }
  for (int32_t index = 0; index < model->jobs[job].choice_count; index++) {
    const sf_span next =
        sf_choice_span(model, &model->choices[model->jobs[job].first_choice + index]);
    if (index > 0 && (next.start != span->start || next.end != span->end))
      return false;
    *span = next;
  }
  return model->jobs[job].choice_count > 0;
}

/* Gives each machine room for every meeting of its jobs. False if they are too many. */
static bool make_room(const slotfit_model *model, const int32_t *schedule, int32_t *first,
                      int32_t *longest) {
  int64_t total = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    if (schedule[job] == SLOTFIT_NO_MACHINE)
      continue;
    const int32_t seats = sf_seats_of(model, job), meetings = sf_meetings_of(model, job);
    total += (int64_t)seats * meetings;
    if (total > INT32_MAX)
      return false;
    first[schedule[job] + 1] += meetings;
    for (int32_t seat = 1; seat < seats; seat++)
      if (schedule[sf_seat(model, job, seat)] != SLOTFIT_NO_MACHINE)
        first[schedule[sf_seat(model, job, seat)] + 1] += meetings;
  }
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    *longest = SF_MAX(*longest, first[machine + 1]);
    first[machine + 1] += first[machine];
  }
  return true;
}

/* In order of job. `sizes` counts each machine's. */
static void fill(const slotfit_model *model, const int32_t *schedule, bool all, sf_lanes *lanes,
                 int32_t *sizes) {
  for (int32_t job = 0; job < model->job_count; job++)
    for (int32_t seat = 0; schedule[job] != SLOTFIT_NO_MACHINE && seat < sf_seats_of(model, job);
         seat++) {
      const int32_t machine = schedule[sf_seat(model, job, seat)];
      sf_span first = {0};
      if (machine == SLOTFIT_NO_MACHINE || !find_span(model, job, machine, &first))
        continue;
      for (int32_t meeting = 0; meeting < sf_meetings_of(model, job); meeting++) {
        const sf_stay stay = {sf_meeting(model, job, first, meeting), job, meeting};
        const sf_span hold = sf_hold_of(model, stay, machine);
        if (all || hold.start < hold.end)
          lanes->stays[lanes->first[machine] + sizes[machine]++] = stay;
      }
    }
}

static void find_order(const slotfit_model *model, const sf_stay *stays, int32_t count, bool all,
                       sf_keyed *order) {
  for (int32_t at = 0; at < count; at++) {
    const sf_stay stay = stays[at];
    order[at] =
        (sf_keyed){all ? stay.span.end : sf_with_own_buffers(model, stay.job, stay.span).start, at};
  }
  sf_sort_keyed(order, order + count, count);
  if (!all)
    return;
  for (int32_t at = 0; at < count; at++)
    order[at].key = stays[order[at].item].span.start;
  sf_sort_keyed(order, order + count, count);
}

static bool build(const slotfit_model *model, const int32_t *schedule, bool all, sf_arena *arena,
                  sf_lanes *lanes) {
  int32_t *first = SF_NEW(arena, int32_t, model->machine_count + 1);
  int32_t longest = 0;
  if (!first || !make_room(model, schedule, first, &longest))
    return false;
  *lanes = (sf_lanes){first, SF_NEW_RAW(arena, sf_stay, first[model->machine_count])};
  int32_t *sizes = SF_NEW(arena, int32_t, model->machine_count);
  sf_stay *lane = SF_NEW_RAW(arena, sf_stay, longest);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)longest);
  if (!lanes->stays || !sizes || !lane || !order)
    return false;
  fill(model, schedule, all, lanes, sizes);
  int32_t count = 0;
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    memcpy(lane, &lanes->stays[first[machine]], (size_t)sizes[machine] * sizeof *lane);
    find_order(model, lane, sizes[machine], all, order);
    first[machine] = count;
    for (int32_t at = 0; at < sizes[machine]; at++)
      lanes->stays[count++] = lane[order[at].item];
  }
  first[model->machine_count] = count;
  sf_arena_release(arena, order);
  sf_arena_release(arena, lane);
  sf_arena_release(arena, sizes);
  return true;
}

bool sf_lanes_build(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                    sf_lanes *lanes) {
  return build(model, schedule, model->rules & SF_HAS_TRAVEL, arena, lanes);
}

bool sf_lanes_build_all(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                        sf_lanes *lanes) {
  return build(model, schedule, true, arena, lanes);
}
