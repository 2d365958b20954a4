/* What stands between each job left out and its machines, found in one sweep over time. It
 * looks only at the holds of other jobs on the same machine, and at the first meeting of a series.
 */
#pragma once

#include "check/lanes.h"

#define SF_MOST_HOLDERS 3

typedef struct {
  int32_t vacancy; /* one more than an eligible machine that is vacant; or 0 */
  int32_t count;   /* of machines that are held; past SF_MOST_HOLDERS, counting stops */
  struct {
    int32_t machine, stay; /* the last stay of the machine's lane that clashes with the job */
  } held[SF_MOST_HOLDERS];
} sf_holders;

/* An entry for every job, or NULL without memory. `kind_ends` is from sf_kind_ends. */
sf_holders *sf_find_holders(const slotfit_model *model, const int32_t *schedule,
                            const sf_lanes *lanes, const int32_t *kind_ends, sf_arena *arena);
