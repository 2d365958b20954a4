/* Schedules to and from CSV text. */
#pragma once

#include "disguise.h"
#include "rules.h"

void write_schedule(const instance *problem, const disguise *look, const schedule *plan, text *out);

/* From rows that begin with the job and the machine. False if a name is unknown or a row repeats.
 */
bool read_schedule(const instance *problem, const disguise *look, const text *rows, schedule *plan);

/* Gives a job or two other machines, or none. That may or may not break a rule. */
void disturb(sf_random *random, const instance *problem, schedule *plan);
