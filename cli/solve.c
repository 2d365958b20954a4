#include "progress.h"
#include "signals.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { SCHEDULE, UPDATE, PAGE, CERTIFICATE, JSON, OUTPUT_COUNT };

typedef struct {
  const char *path; /* NULL: not wanted */
  slotfit_format format;
  slotfit_sink sink;
} output;

static bool is_standard(const char *path) {
  return path && strcmp(path, "-") == 0;
}

static bool ends_with(const char *path, const char *ending) {
  const char *last = path ? strrchr(path, '.') : NULL;
  return last && strcasecmp(last, ending) == 0;
}

static bool needs_schedule(int which) {
  return which == SCHEDULE || which == UPDATE;
}

static void choose_outputs(const cli_call *call, output outputs[OUTPUT_COUNT]) {
  const char *schedule = cli_value(call, "output"), *update = cli_value(call, "update");
  outputs[UPDATE] =
      (output){update, .format = ends_with(update, ".xlsx") || ends_with(update, ".xlsm")
                                     ? SLOTFIT_FORMAT_UPDATE_XLSX
                                     : SLOTFIT_FORMAT_UPDATE_CSV};
  outputs[PAGE] = (output){cli_value(call, "html"), .format = SLOTFIT_FORMAT_HTML};
  outputs[CERTIFICATE] =
      (output){cli_value(call, "certificate"), .format = SLOTFIT_FORMAT_CERTIFICATE};
  outputs[JSON] = (output){cli_value(call, "json") ? "-" : NULL, .format = SLOTFIT_FORMAT_JSON};
  bool taken = false; /* standard output */
  for (int which = UPDATE; which < OUTPUT_COUNT; which++)
    taken |= is_standard(outputs[which].path);
  if (!schedule || (outputs[JSON].path && is_standard(schedule)))
    schedule = taken ? NULL : "-";
  outputs[SCHEDULE] =
      (output){schedule, .format = ends_with(schedule, ".xlsx")  ? SLOTFIT_FORMAT_XLSX
                                   : ends_with(schedule, ".ics") ? SLOTFIT_FORMAT_ICS
                                                                 : SLOTFIT_FORMAT_CSV};
}

static slotfit_code open_update(cli_call *call, output *update) {
  if (ends_with(update->path, ".ics"))
    return cli_fail(
        call, SLOTFIT_ERROR_USAGE,
        "--update writes a table; name a CSV or xlsx file, or write a calendar with -o");
  bool replaces = false;
  CLI_TRY(cli_output_over(call, update->path, call->operands[0], &replaces, &update->sink));
  if (replaces)
    update->format = SLOTFIT_FORMAT_UPDATE;
  return slotfit_options_set(call->options, "updatable", "yes", &call->error);
}

static slotfit_code open_outputs(cli_call *call, output outputs[OUTPUT_COUNT]) {
  choose_outputs(call, outputs);
  for (int which = 0; which < OUTPUT_COUNT; which++) {
    output *at = &outputs[which];
    if (at->path && strcasestr(at->path, ".xlsx#"))
      return cli_fail(call, SLOTFIT_ERROR_USAGE,
                      "%s: an output is a whole file, not a sheet; end its name at .xlsx",
                      at->path);
    if (at->format == SLOTFIT_FORMAT_CSV &&
        (ends_with(at->path, ".tsv") || ends_with(at->path, ".tab")))
      cli_message("warning: %s is written with commas, not tabs; name it .csv or .xlsx", at->path);
    if (at->path)
      CLI_TRY(which == UPDATE ? open_update(call, at) : cli_output(call, at->path, &at->sink));
  }
  return outputs[CERTIFICATE].path
             ? slotfit_options_set(call->options, "certify", "yes", &call->error)
             : SLOTFIT_OK;
}

static slotfit_code write_outputs(cli_call *call, const slotfit_result *result,
                                  const output outputs[OUTPUT_COUNT]) {
  for (int which = 0; which < OUTPUT_COUNT; which++)
    if (outputs[which].path && (!needs_schedule(which) || slotfit_result_has_schedule(result)))
      CLI_TRY(
          slotfit_result_write(result, outputs[which].format, outputs[which].sink, &call->error));
  return cli_keep_outputs(call);
}

/* The result is safe by now, so a message that cannot be shown is no failure. */
static bool show(void *context, const char *bytes, size_t size) {
  (void)context;
  (void)fwrite(bytes, 1, size, stderr);
  return true;
}

static void show_log(void *context, const char *line) {
  (void)context;
  fprintf(stderr, "%s\n", line);
}

static void summarise(const slotfit_result *result, const output outputs[OUTPUT_COUNT]) {
  const slotfit_sink screen = {show, NULL};
  if (isatty(STDERR_FILENO))
    (void)slotfit_result_write(result, SLOTFIT_FORMAT_TEXT_CHART, screen, NULL);
  (void)slotfit_result_write(result, SLOTFIT_FORMAT_SUMMARY, screen, NULL);
  for (int which = 0; needs_schedule(which) && !slotfit_result_has_schedule(result); which++)
    if (outputs[which].path && !is_standard(outputs[which].path))
      cli_message("there is no schedule, so nothing was written to %s", outputs[which].path);
}

static slotfit_code solve(cli_call *call) {
  const bool quiet = cli_value(call, "quiet");
  output outputs[OUTPUT_COUNT];
  CLI_TRY(open_outputs(call, outputs));
  /* While a terminal or a pipe is awaited there is no best so far to return. */
  if (!is_standard(call->operands[0]))
    cli_soften_interrupt();
  CLI_TRY(cli_read_model(call, call->operands[0]));
  for (int which = 0; which < OUTPUT_COUNT; which++)
    if (outputs[which].path)
      CLI_TRY(slotfit_model_can_write(call->model, outputs[which].format, &call->error));
  cli_soften_interrupt();
  slotfit_options_on_stop(call->options, cli_interrupted, NULL);
  cli_progress_line line = {0};
  if (cli_value(call, "verbose"))
    slotfit_options_on_log(call->options, show_log, NULL);
  else if (!quiet && isatty(STDERR_FILENO))
    slotfit_options_on_progress(call->options, cli_show_progress, &line);
  slotfit_result *result = NULL;
  slotfit_code code = slotfit_solve(call->model, call->options, &result, &call->error);
  cli_clear_progress(&line);
  CLI_TRY(code);

  const slotfit_status status = slotfit_result_status(result);
  call->exit_code = status == SLOTFIT_INFEASIBLE ? CLI_PROVEN_NO
                    : status == SLOTFIT_UNKNOWN  ? CLI_UNDECIDED
                                                 : CLI_SUCCESS;
  code = write_outputs(call, result, outputs);
  if (code == SLOTFIT_OK && !quiet && !cli_pipe_closed(call->files))
    summarise(result, outputs);
  slotfit_result_free(result);
  return code;
}

static const cli_flag flags[] = {
    {"output", "FILE", "write the schedule here: CSV, or .xlsx or .ics by its ending"},
    {"update", "FILE", "write the job table again, with the new machines as current"},
    {"json", NULL, "print the result as JSON on standard output"},
    {"html", "FILE", "write a page with a chart of the schedule"},
    {"certificate", "FILE", "write prices from which check recomputes a bound"},
    {NULL, NULL, NULL}};

const cli_command cli_solve = {
    .name = "solve",
    .summary = "find the best schedule, and prove how good it is",
    .usage = "slotfit solve JOBS [FLAGS]\n",
    .details = "JOBS is a CSV or TSV table, a workbook (BOOK.xlsx or BOOK.xlsx#Sheet), an\n"
               "iCalendar file, or - for standard input. A table needs any two of the columns\n"
               "start, end and duration, and may have id, weight, machines, needs, size,\n"
               "required, current, locked, buffer before, buffer after, same machine,\n"
               "all or none, machines needed, days and, under --travel, place. A table of\n"
               "machines may have blocks, max jobs, max time and max span. Ctrl-C gives the\n"
               "best schedule so far.\n",
    .examples = "slotfit solve jobs.csv --machines 3\n"
                "slotfit solve stays.csv --machines rooms.csv -o plan.csv --html plan.html\n"
                "slotfit solve hotel.xlsx -o plan.xlsx --update hotel.xlsx\n"
                "slotfit solve trips.csv --objective machines --buffer 15m\n"
                "slotfit solve visits.csv --objective machines,travel --travel roads.csv\n"
                "slotfit solve export.csv --machines 8 --column start=Arrival --json\n",
    .flags = flags,
    .reads_model = true,
    .solves = true,
    .least_operands = 1,
    .most_operands = 1,
    .run = solve,
};
