/* What the fuzz targets share. */
#pragma once

#include "slotfit.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *claim) {
  if (holds)
    return;
  fprintf(stderr, "broken: %s\n", claim);
  abort();
}

/* No input may be taken for a fault of the system or of the library. */
static inline bool succeeded(slotfit_code code, const slotfit_error *error) {
  if (code != SLOTFIT_OK)
    require(code == error->code && *error->message &&
                (code == SLOTFIT_ERROR_INPUT || code == SLOTFIT_ERROR_USAGE ||
                 code == SLOTFIT_ERROR_REJECTED),
            error->message);
  return code == SLOTFIT_OK;
}

/* One input holds several files, parted by form feeds. Takes the next; empty at the end. */
static inline slotfit_source next_part(const uint8_t **data, size_t *size) {
  const uint8_t *feed = memchr(*data, '\f', *size);
  const slotfit_source part = {"input", *data, feed ? (size_t)(feed - *data) : *size, false};
  *data += part.size + (feed != NULL);
  *size -= part.size + (feed != NULL);
  return part;
}

static inline slotfit_source text_source(const char *text) {
  return (slotfit_source){"fixed", text, strlen(text), false};
}

static inline bool discard(void *context, const char *bytes, size_t size) {
  (void)context;
  (void)bytes;
  (void)size;
  return true;
}

/* From lines of "option value". Those that are refused are skipped. */
static inline void set_options(slotfit_options *options, slotfit_source lines) {
  char text[256] = {0};
  memcpy(text, lines.data, lines.size < sizeof text ? lines.size : sizeof text - 1);
  char *rest = NULL;
  for (char *name = strtok_r(text, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
    char *space = strchr(name, ' ');
    if (space && strncmp(name, "travel", strlen("travel")) != 0) { /* that would name a file */
      *space = '\0';
      (void)slotfit_options_set(options, name, space + 1, NULL);
    }
  }
}
