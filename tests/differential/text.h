/* Short text in a fixed buffer. */
#pragma once

#include "slotfit.h"

typedef struct {
  char bytes[16384];
  size_t size;
} text;

void put(text *out, const char *words);
void append(text *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void append_decimal(text *out, int64_t units, int places);
slotfit_decimal read_decimal(const char *digits);

/* Empties `out`, and gives a sink that appends to it. */
slotfit_sink sink_into(text *out);

static inline slotfit_source source_of(const char *name, const text *content) {
  return (slotfit_source){.name = name, .data = content->bytes, .size = content->size};
}
