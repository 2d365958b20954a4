/* The last step of a draft. */
#pragma once

#include "model/draft.h"

/* Puts choices and spans in the order that the model promises, and checks what spans rows. */
slotfit_code sf_assemble(sf_draft *draft);

/* The error for passing SF_MAX_SPANS. */
slotfit_code sf_fail_spans(const sf_draft *draft);
