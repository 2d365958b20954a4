#include "progress.h"
#include "signals.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { SCHEDULE, PAGE, CERTIFICATE, JSON, OUTPUT_COUNT };

static const slotfit_format formats[OUTPUT_COUNT] = {
    SLOTFIT_FORMAT_CSV, SLOTFIT_FORMAT_HTML, SLOTFIT_FORMAT_CERTIFICATE, SLOTFIT_FORMAT_JSON};

static bool is_standard(const char *path) {
  return path && strcmp(path, "-") == 0;
}

/* A sink that is not wanted stays empty. */
static slotfit_code open_outputs(cli_call *call, slotfit_sink sinks[OUTPUT_COUNT]) {
  const char *paths[OUTPUT_COUNT] = {cli_value(call, "output"), cli_value(call, "html"),
                                     cli_value(call, "certificate"),
                                     cli_value(call, "json") ? "-" : NULL};
  if (paths[JSON] && is_standard(paths[SCHEDULE]))
    paths[SCHEDULE] = NULL;
  if (!paths[SCHEDULE] && !paths[JSON] && !is_standard(paths[PAGE]) &&
      !is_standard(paths[CERTIFICATE]))
    paths[SCHEDULE] = "-";
  for (int output = 0; output < OUTPUT_COUNT; output++)
    if (paths[output])
      CLI_TRY(cli_output(call, paths[output], &sinks[output]));
  return paths[CERTIFICATE] ? slotfit_options_set(call->options, "certify", "yes", &call->error)
                            : SLOTFIT_OK;
}

static slotfit_code write_outputs(cli_call *call, const slotfit_result *result,
                                  const slotfit_sink sinks[OUTPUT_COUNT]) {
  for (int output = 0; output < OUTPUT_COUNT; output++) {
    if (!sinks[output].write || (output == SCHEDULE && !slotfit_result_has_schedule(result)))
      continue;
    CLI_TRY(slotfit_result_write(result, formats[output], sinks[output], &call->error));
  }
  return cli_keep_outputs(call);
}

/* The result is safe by now, so a message that cannot be shown is no failure. */
static bool show(void *context, const char *bytes, size_t size) {
  (void)context;
  (void)fwrite(bytes, 1, size, stderr);
  return true;
}

static void summarise(const cli_call *call, const slotfit_result *result) {
  const slotfit_sink screen = {show, NULL};
  if (isatty(STDERR_FILENO))
    (void)slotfit_result_write(result, SLOTFIT_FORMAT_TEXT_CHART, screen, NULL);
  (void)slotfit_result_write(result, SLOTFIT_FORMAT_SUMMARY, screen, NULL);
  const char *path = cli_value(call, "output");
  if (path && !is_standard(path) && !slotfit_result_has_schedule(result))
    cli_message("there is no schedule, so nothing was written to %s", path);
}

static slotfit_code solve(cli_call *call) {
  const bool quiet = cli_value(call, "quiet");
  slotfit_sink sinks[OUTPUT_COUNT] = {{0}};
  CLI_TRY(open_outputs(call, sinks));
  /* While a terminal or a pipe is awaited there is no best so far to return. */
  if (!is_standard(call->operands[0]))
    cli_soften_interrupt();
  CLI_TRY(cli_read_model(call, call->operands[0]));
  cli_soften_interrupt();
  slotfit_options_on_stop(call->options, cli_interrupted, NULL);
  cli_progress_line line = {0};
  if (!quiet && isatty(STDERR_FILENO))
    slotfit_options_on_progress(call->options, cli_show_progress, &line);
  slotfit_result *result = NULL;
  slotfit_code code = slotfit_solve(call->model, call->options, &result, &call->error);
  cli_clear_progress(&line);
  CLI_TRY(code);

  const slotfit_status status = slotfit_result_status(result);
  call->exit_code = status == SLOTFIT_INFEASIBLE ? CLI_PROVEN_NO
                    : status == SLOTFIT_UNKNOWN  ? CLI_UNDECIDED
                                                 : CLI_SUCCESS;
  code = write_outputs(call, result, sinks);
  if (code == SLOTFIT_OK && !quiet && !cli_pipe_closed(call->files))
    summarise(call, result);
  slotfit_result_free(result);
  return code;
}

static const cli_flag flags[] = {
    {"output", "FILE", "write the schedule here, not on standard output"},
    {"json", NULL, "print the result as JSON on standard output"},
    {"html", "FILE", "write a page with a chart of the schedule"},
    {"certificate", "FILE", "write prices from which check recomputes a bound"},
    {NULL, NULL, NULL}};

const cli_command cli_solve = {
    .name = "solve",
    .summary = "find the best schedule, and prove how good it is",
    .usage = "slotfit solve JOBS [FLAGS]\n",
    .details = "JOBS is a CSV or TSV table, or - for standard input. It needs any two of the\n"
               "columns start, end and duration, and may have id, weight, machines, needs,\n"
               "size, required, current and locked. Ctrl-C gives the best schedule so far.\n",
    .examples = "slotfit solve jobs.csv --machines 3\n"
                "slotfit solve stays.csv --machines rooms.csv -o plan.csv --html plan.html\n"
                "slotfit solve trips.csv --objective machines --buffer 15m\n"
                "slotfit solve export.csv --machines 8 --column start=Arrival --json\n",
    .flags = flags,
    .reads_model = true,
    .solves = true,
    .least_operands = 1,
    .most_operands = 1,
    .run = solve,
};
