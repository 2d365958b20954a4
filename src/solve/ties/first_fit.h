/* The first fit of a model with ties, blocks, travel or limits. Parties come in order of need and
 * then of time, and each unit takes the first machines on which it breaks no rule. Nothing is
 * compiled, and the work is in proportion to the meetings. */
#pragma once

#include "model/model.h"

/* The schedule keeps every rule, but may leave out required jobs. False if memory ran out. */
bool sf_tied_first_fit(const slotfit_model *model, bool requires_all, int32_t *schedule);
