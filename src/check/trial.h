/* Trying jobs on machines beside a valid schedule, which does not change. */
#pragma once

#include "check/breaches.h"
#include "check/refusals.h"
#include "check/ties.h"

typedef struct {
  sf_stay stay;
  int32_t machine, previous; /* the entry before it on that machine, or -1 */
} sf_pending;

/* A lack of memory shows in the arena, and makes the answers void. */
typedef struct {
  const slotfit_model *model;
  const sf_lanes *lanes;
  const sf_label_links *ties;
  sf_arena *arena;
  sf_usages usages;     /* only under limits */
  sf_refusal *refusals; /* of each machine */
  sf_pending *pending;  /* the stays of the units that are kept, and of the one being tried */
  int32_t pending_count;
  int32_t *last_pending; /* of each machine, or -1 */
  sf_keyed *order;       /* the entries on one machine, and room to sort them */
  int32_t order_count;
  int64_t pending_capacity, order_capacity;
} sf_trial;

/* False without memory. `lanes` is from sf_lanes_build. */
bool sf_trial_start(const slotfit_model *model, const int32_t *schedule, const sf_lanes *lanes,
                    const sf_label_links *ties, sf_arena *arena, sf_trial *trial);

typedef enum {
  SF_TRY_ALONE, /* in any schedule: with no other job, and so without regard to trips */
  SF_TRY_BESIDE,
  SF_TRY_AND_KEEP /* beside the schedule, and if it fits, later trials must fit beside it too */
} sf_trial_mode;

/* Whether a unit fits on a machine that is eligible for each of its jobs; if not, `obstacle` says
 * why. */
bool sf_try_unit(sf_trial *trial, int32_t unit, int32_t machine, sf_trial_mode mode,
                 sf_breach *obstacle);

/* What the stays that are kept on a machine add to the cost of its trips. */
sf_wide sf_trial_travel(sf_trial *trial, int32_t machine);

/* Forgets all but the first `count` pending stays. */
void sf_trial_undo(sf_trial *trial, int32_t count);
