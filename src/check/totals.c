#include "check/totals.h"

#include "check/eligibility.h"
#include "check/legs.h"

#include <string.h>

int64_t sf_choice_time(const slotfit_model *model, int32_t job, const sf_choice *choice) {
  const sf_span first = sf_choice_span(model, choice);
  if (!model->job_rules)
    return first.end - first.start;
  sf_wide time = 0;
  for (int32_t index = 0; index < sf_meetings_of(model, job); index++) {
    const sf_span span = sf_meeting(model, job, first, index);
    time += span.end - span.start;
  }
  return sf_capped(time);
}

int64_t sf_choice_spare(const slotfit_model *model, const sf_choice *choice, int32_t machine) {
  const int64_t capacity = model->machines[machine].capacity;
  return capacity == INT64_MAX ? 0 : capacity - model->rows[choice->row].size;
}

bool sf_job_has_moved(const slotfit_model *model, const int32_t *schedule, int32_t job) {
  for (int32_t seat = 0; model->jobs[job].current.count > 0 && seat < sf_seats_of(model, job);
       seat++)
    if (!sf_checked_current(model, job, schedule[sf_seat(model, job, seat)]))
      return true;
  return false;
}

void sf_add_job_totals(const slotfit_model *model, const int32_t *schedule, int32_t job,
                       sf_load *loads, sf_totals *totals) {
  int32_t first_named = schedule[job];
  int64_t weight = 0;
  for (int32_t seat = 0; seat < sf_seats_of(model, job); seat++) {
    const int32_t machine = schedule[sf_seat(model, job, seat)];
    if (machine == SLOTFIT_NO_MACHINE)
      break;
    const sf_choice *choice = sf_checked_choice(model, job, machine);
    if (seat == 0 || strcmp(model->machines[machine].name, model->machines[first_named].name) < 0) {
      first_named = machine;
      weight = choice ? choice->weight : 0;
    }
    loads[machine].used = true;
    if (!choice)
      continue;
    loads[machine].time += sf_choice_time(model, job, choice);
    totals->spare = sf_capped((sf_wide)totals->spare + sf_choice_spare(model, choice, machine));
  }
  totals->weight += weight;
  totals->placed++;
}

static bool add_travel(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                       sf_totals *totals) {
  sf_lanes lanes;
  if (!sf_lanes_build(model, schedule, arena, &lanes))
    return false;
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    const int32_t first = lanes.first[machine], end = lanes.first[machine + 1];
    for (int32_t at = first; first < end && at <= end; at++) {
      const sf_trip *trip = sf_leg_to(model, &lanes, machine, at).trip;
      totals->travel = sf_capped((sf_wide)totals->travel + (trip ? trip->cost : 0));
    }
  }
  sf_arena_release(arena, lanes.stays);
  sf_arena_release(arena, lanes.first);
  return true;
}

bool sf_total_schedule(const slotfit_model *model, const int32_t *schedule, sf_arena *arena,
                       sf_totals *totals) {
  *totals = (sf_totals){0};
  sf_load *loads = SF_NEW(arena, sf_load, model->machine_count);
  if (!loads)
    return false;
  for (int32_t job = 0; job < model->job_count; job++) {
    totals->moves += sf_job_has_moved(model, schedule, job);
    if (schedule[job] != SLOTFIT_NO_MACHINE)
      sf_add_job_totals(model, schedule, job, loads, totals);
  }
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    if (!loads[machine].used)
      continue;
    totals->machines_used++;
    totals->cost += model->machines[machine].cost;
    totals->time = sf_capped(totals->time + loads[machine].time);
    totals->balance = sf_capped(SF_MAX(totals->balance, loads[machine].time));
  }
  sf_arena_release(arena, loads);
  return !(model->rules & SF_HAS_TRAVEL) || add_travel(model, schedule, arena, totals);
}

const char *sf_total_text(const slotfit_model *model, sf_objective objective, int64_t units,
                          char text[SF_TOTAL_SIZE]) {
  slotfit_decimal_format(sf_objective_value(model, objective, units), text);
  if ((objective == SF_TIME || objective == SF_BALANCE) && model->time.kind != SF_TIME_NUMBER)
    memcpy(text + strlen(text), " min", sizeof " min");
  return text;
}
