/* What would become of each group of jobs that is left out, if it were added to the schedule as it
 * stands. */
#pragma once

#include "check/holders.h"
#include "check/room.h"

typedef enum {
  SF_PROSPECT_STUCK,   /* its `job` has no machine, or none that is vacant */
  SF_PROSPECT_NO_ROOM, /* for one of its units: see `room` */
  SF_PROSPECT_APART,   /* each unit has room, but none was found for all seats together */
  SF_PROSPECT_BETTER,  /* it fits, and would improve the objectives */
  SF_PROSPECT_WORSE,   /* it fits, but `objective` is the first to change, and for the worse */
  SF_PROSPECT_SAME
} sf_prospect_kind;

typedef struct {
  sf_prospect_kind kind;
  int32_t job, room;
  sf_objective objective;
} sf_prospect;

typedef struct {
  sf_label_links ties;
  sf_prospect *of_group; /* NULL if every job left out is a group of its own, and stuck */
  sf_room *rooms;
  int32_t *would; /* a schedule that has the seats of each group that fits */
} sf_prospects;

/* Whether the sweep's word on a job is the last. For a series it saw only the first meeting. */
static inline bool sf_is_stuck(const slotfit_model *model, const sf_holders *holders, int32_t job) {
  return !holders[job].vacancy && (holders[job].count == 0 || sf_meetings_of(model, job) == 1);
}

/* For a result with a schedule. False without memory. */
bool sf_find_prospects(const slotfit_result *result, const sf_lanes *lanes,
                       const int32_t *kind_ends, const sf_holders *holders, sf_arena *arena,
                       sf_prospects *prospects);
