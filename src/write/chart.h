/* A small schedule as lines of text, one for each machine. */
#pragma once

#include "base/output.h"
#include "model/result.h"

/* Writes nothing if there is no schedule or it is too large for a terminal, and nothing if
 * `scratch` fails. */
void sf_write_text_chart(const slotfit_result *result, sf_output *output, sf_arena *scratch);
