/* From the trips that are listed to all that can be made. */
#pragma once

#include "model/draft.h"

/* Once a draft that has travel has all its places and trips: makes the model's table, with the ways
 * back and the stays that the list only implies. */
slotfit_code sf_assemble_travel(sf_draft *draft);
