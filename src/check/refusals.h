/* What last kept a job off a machine of a fixed schedule. It mostly keeps off the jobs around that
 * time too, and seeing so is far quicker than a trial. */
#pragma once

#include "check/legs.h"
#include "check/usage.h"

/* A zeroed one refuses nothing. */
typedef struct {
  sf_span held; /* by a stay of the lane, from the machine's buffer before its hold */
  bool has_limit, has_gap;
  sf_limit limit;
  sf_usage usage;                /* the schedule's, in one period of that limit */
  const sf_stay *before, *after; /* the gap: neighbours in the lane, or NULL for its ends */
} sf_refusal;

/* The first meeting of a job, as far as it is the same on every machine of a choice. */
typedef struct {
  sf_stay stay;
  sf_span hold; /* without the machine's buffer */
  int64_t periods[SF_PERIOD_KINDS];
} sf_applicant;

static inline sf_applicant sf_applicant_of(const slotfit_model *model, int32_t job,
                                           const sf_choice *choice) {
  const sf_span span = sf_choice_span(model, choice);
  sf_applicant applicant = {{span, job, 0}, sf_with_own_buffers(model, job, span), {0}};
  for (sf_period_kind kind = 0; model->rules & SF_HAS_LIMITS && kind < SF_PERIOD_KINDS; kind++)
    applicant.periods[kind] = sf_period_of(&model->time, kind, span.start);
  return applicant;
}

/* The schedule counts only if the applicant is to go `beside` it. */
static inline bool sf_exceeds_limit(const sf_refusal *refusal, const sf_applicant *applicant,
                                    bool beside) {
  if (!refusal->has_limit)
    return false;
  const bool shares = beside && refusal->usage.period == applicant->periods[refusal->limit.period];
  sf_usage usage = shares ? refusal->usage : (sf_usage){0};
  sf_usage_add(&usage, applicant->stay.span, true);
  return sf_usage_of(&usage, refusal->limit.kind) > refusal->limit.most;
}

/* For a stay that would have the gap to itself. */
static inline bool sf_is_out_of_reach(const slotfit_model *model, int32_t machine,
                                      const sf_refusal *refusal, const sf_stay *stay) {
  return refusal->has_gap && (!refusal->before || refusal->before->span.start < stay->span.start) &&
         (!refusal->after || stay->span.start < refusal->after->span.start) &&
         !(sf_leg_is_made(sf_leg_between(model, machine, refusal->before, stay)) &&
           sf_leg_is_made(sf_leg_between(model, machine, stay, refusal->after)));
}
