/* The trips of a machine: from its start place to its first stay, between neighbouring stays, and
 * from its last stay to its end place. */
#pragma once

#include "check/lanes.h"

typedef struct {
  int32_t from, to;    /* places */
  int64_t free, due;   /* when it may leave and must arrive; INT64_MIN and INT64_MAX: at any time */
  const sf_trip *trip; /* NULL if there is no way */
} sf_leg;

/* `before` is NULL for the way out, or `after` for the way back. */
sf_leg sf_leg_between(const slotfit_model *model, int32_t machine, const sf_stay *before,
                      const sf_stay *after);

/* The leg that leads to the stay `at` of a lane that is not empty, or home if `at` is its end. */
static inline sf_leg sf_leg_to(const slotfit_model *model, const sf_lanes *lanes, int32_t machine,
                               int32_t at) {
  return sf_leg_between(model, machine, at > lanes->first[machine] ? &lanes->stays[at - 1] : NULL,
                        at < lanes->first[machine + 1] ? &lanes->stays[at] : NULL);
}

bool sf_leg_is_made(sf_leg leg);
