/* Ties that no schedule can keep. They are no error, since their jobs can be left out. */
#pragma once

#include "model/draft.h"

/* For a model that is assembled: warns of the first of each kind. */
slotfit_code sf_warn_of_contradictions(sf_draft *draft);
