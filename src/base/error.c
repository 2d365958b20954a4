#include "base/error.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(slotfit_error *error, const char *format, va_list arguments) {
  const size_t used = strlen(error->message);
  (void)vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
}

slotfit_code sf_fail(slotfit_error *error, slotfit_code code, const char *format, ...) {
  if (!error)
    return code;
  *error = (slotfit_error){.code = code};
  va_list arguments;
  va_start(arguments, format);
  append(error, format, arguments);
  va_end(arguments);
  return code;
}

slotfit_code sf_fail_at(slotfit_error *error, const char *file, int64_t line, int64_t column,
                        const char *format, ...) {
  const slotfit_code code = SLOTFIT_ERROR_INPUT;
  if (!error)
    return code;
  if (line && column)
    sf_fail(error, code, "%s, line %" PRId64 ", column %" PRId64 ": ", file, line, column);
  else if (line)
    sf_fail(error, code, "%s, line %" PRId64 ": ", file, line);
  else
    sf_fail(error, code, "%s: ", file);
  error->line = line;
  error->column = column;
  va_list arguments;
  va_start(arguments, format);
  append(error, format, arguments);
  va_end(arguments);
  return code;
}

slotfit_code sf_fail_memory(slotfit_error *error) {
  return sf_fail(error, SLOTFIT_ERROR_MEMORY, "out of memory");
}
