#include "text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void append(text *out, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const size_t room = sizeof out->bytes - out->size;
  const int length = vsnprintf(out->bytes + out->size, room, format, arguments);
  va_end(arguments);
  if (length < 0 || (size_t)length >= room)
    abort();
  out->size += (size_t)length;
}

void append_decimal(text *out, int64_t units, int places) {
  int64_t one = 1;
  for (int place = 0; place < places; place++)
    one *= 10;
  const int64_t size = units < 0 ? -units : units;
  append(out, "%s%" PRId64, units < 0 ? "-" : "", size / one);
  if (size % one)
    append(out, ".%0*" PRId64, places, size % one);
}

slotfit_decimal read_decimal(const char *digits) {
  slotfit_decimal value = {0};
  const int sign = *digits == '-' ? -1 : 1;
  bool fraction = false;
  for (digits += sign < 0; *digits == '.' || (*digits >= '0' && *digits <= '9'); digits++) {
    value.places += fraction;
    fraction |= *digits == '.';
    if (*digits != '.')
      value.units = 10 * value.units + sign * (*digits - '0');
  }
  return value;
}

static bool append_bytes(void *out, const char *bytes, size_t size) {
  text *to = out;
  if (size >= sizeof to->bytes - to->size)
    abort();
  memcpy(to->bytes + to->size, bytes, size);
  to->size += size;
  to->bytes[to->size] = '\0';
  return true;
}

void put(text *out, const char *words) {
  append_bytes(out, words, strlen(words));
}

slotfit_sink sink_into(text *out) {
  out->size = 0;
  return (slotfit_sink){append_bytes, out};
}
