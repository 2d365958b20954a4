#include "check/verify.h"

#include "base/error.h"
#include "base/text.h"
#include "check/breaches.h"
#include "check/eligibility.h"

static slotfit_code fail_job(const slotfit_model *model, int32_t job, const char *fault,
                             slotfit_error *error) {
  return sf_fail(error, SLOTFIT_ERROR_INTERNAL,
                 "a schedule was withheld because job %s %s; this is a fault in slotfit, so "
                 "please report it",
                 SF_EXCERPT(model->jobs[job].name), fault);
}

/* NULL if there is none. */
static const char *fault_of_job(const slotfit_model *model, const int32_t *schedule, int32_t job,
                                bool all_required) {
  const bool left_out = schedule[job] == SLOTFIT_NO_MACHINE;
  if (left_out && (all_required || model->jobs[job].required))
    return "is required but left out";
  for (int32_t seat = 0; seat < sf_seats_of(model, job); seat++) {
    const int32_t machine = schedule[sf_seat(model, job, seat)];
    if ((machine == SLOTFIT_NO_MACHINE) != left_out)
      return "has only some of its machines";
    if (left_out)
      continue;
    if (machine < 0 || machine >= model->machine_count)
      return "is on a machine that does not exist";
    if (seat > 0 && machine <= schedule[sf_seat(model, job, seat - 1)])
      return "has machines that are repeated or out of order";
    if (sf_checked_fit(model, job, sf_checked_choice(model, job, machine), machine) != SF_FITS)
      return "is on a machine that cannot take it";
  }
  return NULL;
}

typedef struct {
  const char *fault; /* NULL: none so far */
  int32_t job;
} first_breach;

static void note_breach(void *context, const sf_breach *breach) {
  first_breach *first = context;
  if (first->fault)
    return;
  first->job = breach->stay.job;
  first->fault = breach->kind == SF_BREACH_SAME_MACHINE  ? "is not on the machine of its label"
                 : breach->kind == SF_BREACH_ALL_OR_NONE ? "is left out of its party"
                 : breach->kind == SF_BREACH_BLOCKS      ? "is on a machine that is blocked"
                 : breach->kind == SF_BREACH_LIMIT       ? "takes its machine past a limit"
                                                         : "needs a trip that cannot be made";
}

static slotfit_code verify_lanes(const slotfit_model *model, const int32_t *schedule,
                                 const sf_lanes *lanes, slotfit_error *error) {
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    for (int32_t at = lanes->first[machine] + 1; at < lanes->first[machine + 1]; at++)
      if (sf_hold_of(model, lanes->stays[at - 1], machine).end >
          sf_hold_of(model, lanes->stays[at], machine).start)
        return fail_job(model, lanes->stays[at].job, "clashes with the job before it", error);
  first_breach first = {0};
  if (!sf_find_breaches(model, schedule, lanes, note_breach, &first))
    return sf_fail_memory(error);
  return first.fault ? fail_job(model, first.job, first.fault, error) : SLOTFIT_OK;
}

slotfit_code sf_verify_schedule(const slotfit_model *model, const int32_t *schedule,
                                bool all_required, sf_totals *totals, slotfit_error *error) {
  for (int32_t job = 0; job < model->job_count; job++) {
    const char *fault = fault_of_job(model, schedule, job, all_required);
    if (fault)
      return fail_job(model, job, fault, error);
  }
  sf_arena arena = {0};
  sf_lanes lanes;
  const slotfit_code code = sf_total_schedule(model, schedule, &arena, totals) &&
                                    sf_lanes_build(model, schedule, &arena, &lanes)
                                ? verify_lanes(model, schedule, &lanes, error)
                                : sf_fail_memory(error);
  sf_arena_free(&arena);
  return code;
}
