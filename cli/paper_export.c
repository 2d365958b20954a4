#include "command.h"

#include <string.h>
#include <strings.h>

static slotfit_code choose_format(cli_call *call, slotfit_export_format *format) {
  const char *path = cli_value(call, "output");
  const char *name = cli_value(call, "format");
  if (!name && (!path || strcmp(path, "-") == 0))
    name = "lp";
  else if (!name)
    name = strrchr(path, '.') ? strrchr(path, '.') + 1 : "";
  *format = strcasecmp(name, "mps") == 0 ? SLOTFIT_EXPORT_MPS : SLOTFIT_EXPORT_LP;
  if (*format == SLOTFIT_EXPORT_MPS || strcasecmp(name, "lp") == 0)
    return SLOTFIT_OK;
  return cli_fail(call, SLOTFIT_ERROR_USAGE,
                  "the format is not known; end the output's name with .lp or .mps, or give "
                  "--format lp or --format mps");
}

static slotfit_code export_model(cli_call *call) {
  slotfit_export_format format = SLOTFIT_EXPORT_LP;
  slotfit_sink sink;
  CLI_TRY(choose_format(call, &format));
  CLI_TRY(cli_output(call, cli_value(call, "output"), &sink));
  CLI_TRY(cli_read_model(call, call->operands[0]));
  return slotfit_export(call->model, call->options, format, sink, &call->error);
}

static const cli_flag flags[] = {
    {"output", "FILE", "write the model here, not on standard output"},
    {"format", "lp|mps", "the format, if the output's name does not end with it"},
    {NULL, NULL, NULL}};

const cli_command cli_export = {
    .name = "export",
    .summary = "write the problem as an integer programme, in LP or MPS format",
    .usage = "slotfit export JOBS [FLAGS] -o MODEL.lp|MODEL.mps\n",
    .details = "The programme has one objective: the first of the list. Comments at its top give\n"
               "the jobs and machines that its numbers stand for.\n",
    .examples = "slotfit export jobs.csv --machines 3 -o model.lp\n"
                "slotfit export trips.csv --objective machines -o model.mps\n",
    .flags = flags,
    .reads_model = true,
    .least_operands = 1,
    .most_operands = 1,
    .run = export_model,
};
