#include "command.h"

/* The verdict must outlast a closed pipe. Any other failure shows when the output is closed. */
static bool write_report(void *context, const char *bytes, size_t size) {
  const slotfit_sink *report = context;
  (void)report->write(report->context, bytes, size);
  return true;
}

static slotfit_code check(cli_call *call) {
  const char *schedule_path = call->operands[1];
  const char *certificate_path = cli_value(call, "certificate");
  if (!schedule_path && !certificate_path)
    return cli_fail(call, SLOTFIT_ERROR_USAGE,
                    "the schedule is missing; the usage is slotfit check JOBS SCHEDULE [FLAGS]");
  slotfit_source schedule;
  slotfit_source certificate;
  slotfit_sink report;
  if (schedule_path)
    CLI_TRY(cli_input(call, schedule_path, &schedule));
  if (certificate_path)
    CLI_TRY(cli_input(call, certificate_path, &certificate));
  CLI_TRY(cli_output(call, NULL, &report));
  CLI_TRY(cli_read_model(call, call->operands[0]));
  bool passed = false;
  CLI_TRY(slotfit_check(call->model, call->options, schedule_path ? &schedule : NULL,
                        certificate_path ? &certificate : NULL, cli_value(call, "json"),
                        (slotfit_sink){write_report, &report}, &passed, &call->error));
  call->exit_code = passed ? CLI_SUCCESS : CLI_PROVEN_NO;
  return SLOTFIT_OK;
}

static const cli_flag flags[] = {
    {"certificate", "FILE", "also recompute the bound that this certificate claims"},
    {"target", "W", "fail unless the schedule weighs at least W"},
    {"json", NULL, "print the findings as JSON"},
    {NULL, NULL, NULL}};

const cli_command cli_check = {
    .name = "check",
    .summary = "list every rule that a schedule breaks",
    .usage = "slotfit check JOBS SCHEDULE [FLAGS]\n"
             "slotfit check JOBS --certificate FILE [FLAGS]\n",
    .details = "SCHEDULE needs the columns id and machine; start and end are checked if it has\n"
               "them. A job with a blank machine, or without a row, is left out. Give the same\n"
               "tables and flags as to solve.\n",
    .examples = "slotfit check jobs.csv schedule.csv --machines 3\n"
                "slotfit check stays.csv plan.csv --machines rooms.csv --certificate proof.txt\n",
    .flags = flags,
    .reads_model = true,
    .least_operands = 1,
    .most_operands = 2,
    .run = check,
};
