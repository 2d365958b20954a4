#include "command.h"

#include <string.h>

static slotfit_code generate(cli_call *call) {
  const char *family = call->operands[0];
  const bool formula = strcmp(family, "sat34") == 0;
  if (formula && (cli_value(call, "jobs") || cli_value(call, "machines")))
    return cli_fail(call, SLOTFIT_ERROR_USAGE, "sat34 takes --variables, not --jobs or --machines");
  if (!formula && cli_value(call, "variables"))
    return cli_fail(call, SLOTFIT_ERROR_USAGE,
                    "--variables is for sat34; give --jobs and --machines");
  uint64_t size = 0, machines = 0, seed = 0;
  slotfit_sink sink;
  CLI_TRY(cli_whole_number(call, formula ? "variables" : "jobs", 1, INT64_MAX, &size));
  CLI_TRY(cli_whole_number(call, "machines", 1, INT64_MAX, &machines));
  CLI_TRY(cli_whole_number(call, "seed", 0, UINT64_MAX, &seed));
  CLI_TRY(cli_output(call, cli_value(call, "output"), &sink));
  return slotfit_generate(family, (int64_t)size, (int64_t)machines, seed, sink, &call->error);
}

static const cli_flag flags[] = {
    {"jobs", "N", "how many jobs"},
    {"machines", "M", "how many machines"},
    {"variables", "N", "for sat34: how many variables, a multiple of 3"},
    {"seed", "N", "the same seed gives the same file (default 0)"},
    {"output", "FILE", "write here, not on standard output"},
    {NULL, NULL, NULL}};

const cli_command cli_generate = {
    .name = "generate",
    .summary = "make a random job table or formula",
    .usage = "slotfit generate elig|prop|unrel|unit|identical --jobs N --machines M [--seed N]\n"
             "slotfit generate sat34 --variables N [--seed N]\n",
    .details = "elig and prop have eligible machines, with random weights or weights equal to the\n"
               "lengths. unrel and unit have a duration for each machine, with or without\n"
               "weights. identical names no machines, so solve it with the same --machines.\n"
               "sat34 is a formula with three literals a clause and four clauses a variable.\n",
    .examples = "slotfit generate elig --jobs 300 --machines 8 --seed 1 | slotfit solve -\n"
                "slotfit generate sat34 --variables 30 -o formula.cnf\n",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = generate,
};
