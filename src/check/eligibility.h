/* Whether a machine may take a job, as the checkers judge it. The compiler asks the same of
 * model.c. The two share no code, so that a fault in one is caught by the other. */
#pragma once

#include "model/model.h"

/* The job's choice that lists this machine, or NULL. */
const sf_choice *sf_checked_choice(const slotfit_model *model, int32_t job, int32_t machine);

/* Whether the job is on this machine today. */
bool sf_checked_current(const slotfit_model *model, int32_t job, int32_t machine);

/* The working window that holds all of a span, or NULL. */
const sf_span *sf_checked_window(const sf_machine *host, sf_span span);

/* Whether a machine is at work and open for one meeting. */
sf_fit sf_checked_hours(const sf_machine *host, sf_span span);

/* The first rule broken, by any meeting. `choice` is what sf_checked_choice gives, and may be NULL.
 */
sf_fit sf_checked_fit(const slotfit_model *model, int32_t job, const sf_choice *choice,
                      int32_t machine);
