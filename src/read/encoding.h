/* Recognising how a file's bytes stand for text. */
#pragma once

#include "read/source.h"

/* Makes raw, NUL-terminated bytes into the text that sf_text promises. A byte-order mark overrides
 * `encoding`, which may be NULL. */
slotfit_code sf_decode(sf_text *text, const char *encoding, sf_arena *arena, slotfit_error *error);
