/* The last step for the rules that most models lack. */
#pragma once

#include "model/draft.h"

/* Numbers labels and seats, completes blocks and notes which rules the model has. Records that
 * state nothing go. */
slotfit_code sf_assemble_rules(sf_draft *draft);
