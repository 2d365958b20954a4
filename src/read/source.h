/* From a file, standard input or memory to UTF-8 text. */
#pragma once

#include "base/arena.h"
#include "slotfit.h"

typedef struct {
  const char *name; /* for messages; borrowed from the source */
  char *bytes;      /* valid UTF-8 without a byte-order mark; its only NUL is bytes[size] */
  int64_t size;
  bool canonical;
  bool guessed_encoding; /* it was not Unicode, and was read as Windows-1252 */
} sf_text;

/* `encoding` may be NULL. The bytes belong to `arena`, and may be changed. */
slotfit_code sf_source_read(const slotfit_source *source, const char *encoding, sf_arena *arena,
                            sf_text *text, slotfit_error *error);
