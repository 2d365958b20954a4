#include "check/legs.h"

#include "base/numbers.h"
#include "check/eligibility.h"
#include "model/limits.h"

sf_leg sf_leg_between(const slotfit_model *model, int32_t machine, const sf_stay *before,
                      const sf_stay *after) {
  const sf_machine_rules *base = sf_rules_of_machine(model, machine);
  sf_leg leg = {.from = before ? sf_rules_of_job(model, before->job)->end_place : base->start_place,
                .to = after ? sf_rules_of_job(model, after->job)->start_place : base->end_place};
  leg.trip = sf_find_trip(&model->travel, leg.from, leg.to);
  if (before && after) {
    leg.free = sf_hold_of(model, *before, machine).end;
    leg.due = sf_hold_of(model, *after, machine).start;
  } else if (after) {
    const sf_span *window = sf_checked_window(&model->machines[machine], after->span);
    leg.free = window && window->start > -SF_MAX_TIME ? window->start : INT64_MIN;
    leg.due = after->span.start;
  } else if (before) {
    const sf_span *window = sf_checked_window(&model->machines[machine], before->span);
    leg.free = before->span.end;
    leg.due = window && window->end < SF_MAX_TIME ? window->end : INT64_MAX;
  }
  return leg;
}

bool sf_leg_is_made(sf_leg leg) {
  return leg.trip && (sf_wide)leg.free + leg.trip->time <= leg.due;
}
