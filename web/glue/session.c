/* Setting up a problem, solving it and writing the result. */
#include "glue/session.h"

#include "base/error.h"
#include "model/result.h"
#include "port/host.h"
#include "write/text.h"

#include <locale.h>

web_session session;

static bool write_to_host(void *context, const char *bytes, size_t size) {
  (void)context;
  host_write(bytes, size);
  return true;
}

static void tell_log(void *context, const char *line) {
  (void)context;
  host_log(line);
}

static bool ask_to_stop(void *context) {
  (void)context;
  return host_stopped();
}

slotfit_code web_answer(slotfit_code code) {
  (void)sf_output_finish(&session.output, NULL);
  return code;
}

TO_HOST(start) slotfit_code web_start(void) {
  (void)setlocale(LC_CTYPE, "C.UTF-8"); /* wasi-libc's iconv makes UTF-8 by the locale */
  sf_output_start(&session.output, (slotfit_sink){write_to_host, NULL});
  SF_TRY(slotfit_options_new(&session.options, &session.error));
  slotfit_options_on_log(session.options, tell_log, NULL);
  slotfit_options_on_stop(session.options, ask_to_stop, NULL);
  return slotfit_options_set(session.options, "updatable", "yes", &session.error);
}

/* Room for an argument, with a NUL after it. */
TO_HOST(allocate) void *web_allocate(size_t size) {
  return SF_NEW(&session.arena, char, size + 1);
}

TO_HOST(message) const char *web_message(void) {
  return session.error.message;
}

TO_HOST(describe) slotfit_code web_describe(void) {
  sf_output *output = &session.output;
  sf_put(output, "{\"options\":[");
  const slotfit_option_info *option = NULL;
  for (size_t at = 0; (option = slotfit_option_at(at)) != NULL; at++) {
    sf_put(output, at ? ",{\"name\":" : "{\"name\":");
    sf_put_json_string(output, option->name);
    sf_put_string_member(output, "value", option->value_name);
    sf_put_string_member(output, "help", option->help);
    sf_put(output, option->shapes_model ? ",\"shapesModel\":true}" : "}");
  }
  sf_put_char(output, ']');
  sf_put_string_member(output, "version", slotfit_version());
  sf_put_char(output, '}');
  return web_answer(SLOTFIT_OK);
}

TO_HOST(setOption) slotfit_code web_set_option(const char *name, const char *value) {
  return slotfit_options_set(session.options, name, value, &session.error);
}

TO_HOST(setTable)
slotfit_code web_set_table(sf_table_role role, const char *name, const char *bytes, size_t size) {
  session.sources[role] = (slotfit_source){.name = name, .data = bytes, .size = size};
  return role == SF_TRAVEL_TABLE
             ? slotfit_options_set_travel(session.options, &session.sources[role], &session.error)
             : SLOTFIT_OK;
}

TO_HOST(solve) slotfit_code web_solve(void) {
  SF_TRY(slotfit_solve(session.model, session.options, &session.result, &session.error));
  const sf_ending ending = session.result->ending;
  sf_put_format(&session.output, "{\"seconds\":%f", session.result->seconds);
  sf_put_string_member(&session.output, "limit",
                       ending == SF_ENDED_BY_TIME      ? "time"
                       : ending == SF_ENDED_BY_MEMORY  ? "memory"
                       : ending == SF_ENDED_BY_REQUEST ? "stop"
                                                       : NULL);
  sf_put_char(&session.output, '}');
  return web_answer(SLOTFIT_OK);
}

TO_HOST(write) slotfit_code web_write(slotfit_format format) {
  return slotfit_result_write(session.result, format, session.output.sink, &session.error);
}
