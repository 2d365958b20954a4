#include "base/output.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *slotfit_decimal_format(slotfit_decimal value, char text[SLOTFIT_DECIMAL_SIZE]) {
  uint64_t rest = value.units < 0 ? 0 - (uint64_t)value.units : (uint64_t)value.units;
  int32_t places = value.places < 0 ? 0 : value.places > 18 ? 18 : value.places;
  for (; places > 0 && rest % 10 == 0; places--)
    rest /= 10;
  char digits[SLOTFIT_DECIMAL_SIZE];
  int32_t count = 0;
  for (; rest > 0 || count <= places; rest /= 10)
    digits[count++] = (char)('0' + rest % 10);
  char *at = text;
  if (value.units < 0)
    *at++ = '-';
  while (count > 0) {
    if (count == places)
      *at++ = '.';
    *at++ = digits[--count];
  }
  *at = '\0';
  return text;
}

void sf_output_start(sf_output *output, slotfit_sink sink) {
  output->sink = sink;
  output->failed = !sink.write;
  output->used = 0;
}

static void flush(sf_output *output) {
  if (!output->failed && output->used > 0)
    output->failed = !output->sink.write(output->sink.context, output->buffer, output->used);
  output->used = 0;
}

static __attribute__((noinline)) void put_in_pieces(sf_output *output, const char *bytes,
                                                    size_t size) {
  while (size > 0) {
    if (output->used == sizeof output->buffer)
      flush(output);
    const size_t room = sizeof output->buffer - output->used;
    const size_t piece = size < room ? size : room;
    memcpy(output->buffer + output->used, bytes, piece);
    output->used += piece;
    bytes += piece;
    size -= piece;
  }
}

void sf_put_bytes(sf_output *output, const char *bytes, size_t size) {
  char *const to = output->buffer + output->used;
  if (size > sizeof output->buffer - output->used) {
    put_in_pieces(output, bytes, size);
  } else if (size > 0) {
    output->used += size;
    memcpy(to, bytes, size);
  }
}

void sf_put(sf_output *output, const char *text) {
  sf_put_bytes(output, text, strlen(text));
}

void sf_put_char(sf_output *output, char character) {
  if (output->used == sizeof output->buffer)
    flush(output);
  output->buffer[output->used++] = character;
}

void sf_put_integer(sf_output *output, int64_t value) {
  char digits[SLOTFIT_DECIMAL_SIZE];
  size_t first = sizeof digits;
  uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
  do
    digits[--first] = (char)('0' + rest % 10);
  while ((rest /= 10) > 0);
  if (value < 0)
    digits[--first] = '-';
  sf_put_bytes(output, digits + first, sizeof digits - first);
}

void sf_put_decimal(sf_output *output, slotfit_decimal value) {
  char text[SLOTFIT_DECIMAL_SIZE];
  sf_put(output, slotfit_decimal_format(value, text));
}

void sf_put_format(sf_output *output, const char *format, ...) {
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  sf_put(output, text);
}

slotfit_code sf_output_finish(sf_output *output, slotfit_error *error) {
  flush(output);
  return output->failed ? sf_fail(error, SLOTFIT_ERROR_IO, "cannot write the output") : SLOTFIT_OK;
}
