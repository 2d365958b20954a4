#include "program.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

slotfit_code cli_fail(cli_call *call, slotfit_code code, const char *format, ...) {
  call->error = (slotfit_error){.code = code};
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(call->error.message, sizeof call->error.message, format, arguments);
  va_end(arguments);
  return code;
}

void cli_disarm(char *bytes, size_t size, char *previous) {
  for (size_t at = 0; at < size; at++) {
    const unsigned char byte = (unsigned char)bytes[at];
    const bool high_control = (unsigned char)*previous == 0xC2 && byte >= 0x80 && byte < 0xA0;
    *previous = bytes[at];
    if ((byte < ' ' && byte != '\n' && byte != '\t') || byte == 0x7F || high_control)
      bytes[at] = '?';
    if (high_control && at > 0)
      bytes[at - 1] = '?';
  }
}

void cli_message(const char *format, ...) {
  char text[2048];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  cli_disarm(text, strlen(text), &(char){0});
  for (char *feed = strchr(text, '\n'); feed; feed = strchr(feed, '\n'))
    *feed = ' ';
  fprintf(stderr, "slotfit: %s\n", text);
}

const char *cli_value(const cli_call *call, const char *flag) {
  for (int index = 0; index < call->flag_count; index++)
    if (strcmp(call->flags[index].name, flag) == 0)
      return call->values[index];
  return NULL;
}

static bool is_digits(const char *text) {
  return *text && text[strspn(text, "0123456789")] == '\0';
}

slotfit_code cli_whole_number(cli_call *call, const char *flag, uint64_t least, uint64_t most,
                              uint64_t *value) {
  const char *text = cli_value(call, flag);
  if (!text)
    return SLOTFIT_OK;
  errno = 0;
  *value = strtoull(text, NULL, 10);
  if (is_digits(text) && errno == 0 && *value >= least && *value <= most)
    return SLOTFIT_OK;
  return cli_fail(call, SLOTFIT_ERROR_USAGE,
                  "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not \"%.80s\"", flag,
                  least, most, text);
}

slotfit_code cli_read_model(cli_call *call, const char *jobs_path) {
  const char *machines_path = cli_value(call, "machines");
  const char *closures_path = cli_value(call, "closures");
  if (machines_path && is_digits(machines_path + (*machines_path == '-'))) {
    CLI_TRY(slotfit_options_set(call->options, "machine-count", machines_path, &call->error));
    machines_path = NULL;
  }
  slotfit_source jobs;
  slotfit_source machines;
  slotfit_source closures;
  CLI_TRY(cli_input(call, jobs_path, &jobs));
  if (machines_path)
    CLI_TRY(cli_input(call, machines_path, &machines));
  if (closures_path)
    CLI_TRY(cli_input(call, closures_path, &closures));
  CLI_TRY(slotfit_model_read(&jobs, machines_path ? &machines : NULL,
                             closures_path ? &closures : NULL, call->options, &call->model,
                             &call->error));
  for (size_t index = 0; slotfit_model_warning(call->model, index); index++)
    cli_message("warning: %s", slotfit_model_warning(call->model, index));
  return SLOTFIT_OK;
}
