/* The last word on a schedule. It reads only the model, and shares nothing with the search. */
#pragma once

#include "check/totals.h"

/* Fills `totals`, or gives SLOTFIT_ERROR_INTERNAL and names the first rule broken. */
slotfit_code sf_verify_schedule(const slotfit_model *model, const int32_t *schedule,
                                bool all_required, sf_totals *totals, slotfit_error *error);
