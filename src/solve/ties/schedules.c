#include "solve/presolve/start.h"
#include "solve/ties/compile.h"

/* Where the members of a unit disagree, the first that is placed decides. */
void sf_tied_plan_of(const sf_compiled *compiled, const int32_t *schedule, int32_t *plan) {
  const sf_problem *problem = &compiled->problem;
  for (int32_t j = 0; j < problem->job_count; j++) {
    const sf_unit_seat *own = &compiled->units.jobs[j];
    const int32_t *members = compiled->units.members + own->members.first;
    int32_t machine = SLOTFIT_NO_MACHINE;
    for (int32_t at = 0; at < own->members.count && machine < 0; at++)
      machine = schedule[sf_seat(compiled->ties.model, members[at], own->seat)];
    plan[j] =
        machine < 0 ? SF_LEFT_OUT : sf_option_in_pool(problem, j, compiled->pools.pool_of[machine]);
    plan[problem->job_count + j] = machine;
  }
}

void sf_schedule_of_tied(const sf_compiled *compiled, const int32_t *plan, int32_t *schedule) {
  const slotfit_model *model = compiled->ties.model;
  const int32_t count = compiled->problem.job_count, *machines = plan + count;
  for (int32_t seat = 0; seat < model->seat_count; seat++)
    schedule[seat] = SLOTFIT_NO_MACHINE;
  for (int32_t j = 0; j < count; j++) {
    const sf_unit_seat *own = &compiled->units.jobs[j];
    if (plan[j] == SF_LEFT_OUT)
      continue;
    for (int32_t at = own->members.first; at < own->members.first + own->members.count; at++) {
      const int32_t member = compiled->units.members[at];
      schedule[sf_seat(model, member, own->seat)] = machines[j];
      if (own->seat + 1 == own->seats)
        sf_sort_seats(model, member, own->seats, schedule);
    }
  }
}

void sf_mark_parties(const sf_compiled *compiled, const bool *marked, bool *in_model) {
  const sf_units *units = &compiled->units;
  for (int32_t j = 0; j < units->count; j++)
    for (int32_t at = 0; at < units->jobs[j].members.count; at++)
      in_model[units->members[units->jobs[j].members.first + at]] = marked[units->party[j].first];
}
