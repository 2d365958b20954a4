/* What is wrong with a lane where it was edited, and whose leaving would help. */
#pragma once

#include "solve/limits/lanes.h"

typedef enum {
  SF_LANE_SOUND,
  SF_LANE_NO_WAY,
  SF_LANE_TOO_LONG,
  SF_LANE_TOO_FULL
} sf_lane_fault_kind;

typedef struct {
  sf_lane_fault_kind kind;
  /* The stops concerned. Those of a trip are its ends, and -1 or the count is the machine's base.
   */
  int32_t first, last;
  int64_t excess; /* of time */
} sf_lane_fault;

sf_lane_fault sf_find_lane_fault(sf_lane_plan *lanes, sf_lane_doubt doubt, int64_t most_busy);
