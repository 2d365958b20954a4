/* Which slots matter. One whose claimants all share some other slot adds no rule, and in a term of
 * repeating weeks that is nearly every slot. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

/* Clears `matters` for each slot whose claimants are all among those of one that stays marked. It
 * may miss some where the search would be long. Works only on the slots marked at first, and is
 * false if memory ran out. */
bool sf_keep_maximal_slots(const sf_claims *claimants, int32_t count, int32_t slots, bool *matters,
                           sf_budget *budget);
