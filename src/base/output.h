/* Buffered writing to a sink. A failure is remembered and reported by sf_output_finish. */
#pragma once

#include "slotfit.h"

typedef struct {
  slotfit_sink sink;
  bool failed;
  size_t used;
  char buffer[16384];
} sf_output;

void sf_output_start(sf_output *output, slotfit_sink sink);
void sf_put_bytes(sf_output *output, const char *bytes, size_t size);
void sf_put(sf_output *output, const char *text);
void sf_put_char(sf_output *output, char character);
void sf_put_integer(sf_output *output, int64_t value);
void sf_put_decimal(sf_output *output, slotfit_decimal value);
/* For the project's own short phrases: the text is cut at 1023 bytes. Users' text goes to sf_put.
 */
void sf_put_format(sf_output *output, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
slotfit_code sf_output_finish(sf_output *output, slotfit_error *error);
