/* From the files that a call names to its model. */
#include "command.h"

#include <strings.h>

slotfit_code cli_read_model(cli_call *call, const char *jobs_path) {
  const char *machines_path = cli_value(call, "machines");
  const char *closures_path = cli_value(call, "closures");
  if (machines_path && cli_is_digits(machines_path + (*machines_path == '-'))) {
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
  const char *travel_path = cli_value(call, "travel"); /* the options hold it already */
  if (travel_path && strcasecmp(travel_path, "none") != 0)
    CLI_TRY(cli_input(call, travel_path, &(slotfit_source){0}));
  CLI_TRY(slotfit_model_read(&jobs, machines_path ? &machines : NULL,
                             closures_path ? &closures : NULL, call->options, &call->model,
                             &call->error));
  for (size_t index = 0; slotfit_model_warning(call->model, index); index++)
    cli_message("warning: %s", slotfit_model_warning(call->model, index));
  return SLOTFIT_OK;
}
