/* The commands reduce and lift, which build the same instance from the same words. */
#include "command.h"

#include <stdio.h>
#include <string.h>

static bool is_kind(const cli_call *call, const char *kind) {
  return strcmp(call->operands[0], kind) == 0;
}

static bool is_among(const char *name, const char *const *names) {
  while (*names && strcmp(*names, name) != 0)
    names++;
  return *names != NULL;
}

static slotfit_code check_words(cli_call *call) {
  static const char *const for_all[] = {"output", "json", "quiet", "help", NULL};
  static const char *const for_clique[] = {"k", "as-printed", NULL};
  static const char *const for_questions[] = {"witness", "schedule", NULL};
  const bool reduces = call->command == &cli_reduce, unrelated = is_kind(call, "unrelated");
  if (!is_kind(call, "clique") && !is_kind(call, "sat") && !(reduces && unrelated))
    return cli_fail(call, SLOTFIT_ERROR_USAGE, "unknown construction \"%.200s\"; use %s",
                    call->operands[0], reduces ? "clique, sat or unrelated" : "clique or sat");
  for (int flag = 0; flag < call->flag_count; flag++) {
    const char *name = call->flags[flag].name;
    const bool applies = is_among(name, for_clique)      ? is_kind(call, "clique")
                         : is_among(name, for_questions) ? !unrelated
                                                         : unrelated || is_among(name, for_all);
    if (call->values[flag] && !applies)
      return cli_fail(call, SLOTFIT_ERROR_USAGE, "--%s does not apply to %s %s; leave it out", name,
                      call->command->name, call->operands[0]);
  }
  return SLOTFIT_OK;
}

static slotfit_code construct(cli_call *call, slotfit_reduction **reduction) {
  if (is_kind(call, "unrelated")) {
    CLI_TRY(cli_read_model(call, call->operands[1]));
    return slotfit_reduce_unrelated(call->model, reduction, &call->error);
  }
  slotfit_source source;
  uint64_t k = 0;
  CLI_TRY(cli_whole_number(call, "k", 1, INT32_MAX, &k));
  CLI_TRY(cli_input(call, call->operands[1], &source));
  if (is_kind(call, "sat"))
    return slotfit_reduce_sat(&source, reduction, &call->error);
  return slotfit_reduce_clique(&source, (int32_t)k, cli_value(call, "as-printed"), reduction,
                               &call->error);
}

/* A sink that is not wanted stays empty. */
typedef struct {
  slotfit_source witness;
  slotfit_sink jobs, schedule, json;
} reduce_files;

static slotfit_code open_files(cli_call *call, reduce_files *files) {
  const char *witness = cli_value(call, "witness"), *schedule = cli_value(call, "schedule");
  if (!witness != !schedule)
    return cli_fail(call, SLOTFIT_ERROR_USAGE,
                    "--witness FILE and --schedule OUT.csv go together; give both");
  if (witness) {
    CLI_TRY(cli_input(call, witness, &files->witness));
    CLI_TRY(cli_output(call, schedule, &files->schedule));
  }
  if (cli_value(call, "json"))
    CLI_TRY(cli_output(call, NULL, &files->json));
  if (cli_value(call, "output") || !cli_value(call, "json"))
    CLI_TRY(cli_output(call, cli_value(call, "output"), &files->jobs));
  return SLOTFIT_OK;
}

static slotfit_code write_files(cli_call *call, const slotfit_reduction *reduction,
                                const reduce_files *files) {
  if (files->schedule.write)
    CLI_TRY(slotfit_reduction_witness(reduction, &files->witness, files->schedule, &call->error));
  if (files->jobs.write)
    CLI_TRY(slotfit_reduction_write(reduction, files->jobs, &call->error));
  const int32_t jobs = slotfit_reduction_job_count(reduction);
  const int32_t machines = slotfit_reduction_machine_count(reduction);
  const char *figure = is_kind(call, "unrelated") ? "offset" : "target";
  char value[SLOTFIT_DECIMAL_SIZE], json[128];
  slotfit_decimal_format(slotfit_reduction_target(reduction), value);
  const int size = snprintf(json, sizeof json, "{\"jobs\": %d, \"machines\": %d, \"%s\": %s}\n",
                            jobs, machines, figure, value);
  if (files->json.write && !files->json.write(files->json.context, json, (size_t)size))
    return cli_fail(call, SLOTFIT_ERROR_IO, "cannot write standard output");
  if (!files->json.write && !cli_value(call, "quiet"))
    (void)fprintf(stderr, "jobs %d, machines %d, %s %s\n", jobs, machines, figure, value);
  return SLOTFIT_OK;
}

static slotfit_code reduce(cli_call *call) {
  reduce_files files = {0};
  slotfit_reduction *reduction = NULL;
  CLI_TRY(check_words(call));
  CLI_TRY(open_files(call, &files));
  CLI_TRY(construct(call, &reduction));
  const slotfit_code code = write_files(call, reduction, &files);
  slotfit_reduction_free(reduction);
  return code;
}

static slotfit_code lift(cli_call *call) {
  slotfit_source schedule;
  slotfit_sink witness;
  slotfit_reduction *reduction = NULL;
  CLI_TRY(check_words(call));
  CLI_TRY(cli_input(call, call->operands[2], &schedule));
  CLI_TRY(cli_output(call, cli_value(call, "output"), &witness));
  CLI_TRY(construct(call, &reduction));
  const slotfit_code code = slotfit_reduction_lift(reduction, &schedule, witness, &call->error);
  slotfit_reduction_free(reduction);
  return code;
}

static const char k_help[] = "for a graph without colours: the size of the clique";
static const char as_printed_help[] = "build Construction 1 with the two errors of the paper";

static const cli_flag reduce_flags[] = {
    {"output", "FILE", "write the job table here, not on standard output"},
    {"json", NULL, "print the numbers of jobs and machines, and the target, as JSON"},
    {"k", "K", k_help},
    {"as-printed", NULL, as_printed_help},
    {"witness", "FILE", "a clique's vertices, or the literals of a satisfying assignment"},
    {"schedule", "FILE", "write the witness's schedule here"},
    {NULL, NULL, NULL}};

const cli_command cli_reduce = {
    .name = "reduce",
    .summary = "turn a graph or a formula into a job table with the same answer",
    .usage = "slotfit reduce clique GRAPH [--k K] [FLAGS]\n"
             "slotfit reduce sat FORMULA [FLAGS]\n"
             "slotfit reduce unrelated JOBS [FLAGS]\n",
    .details = "GRAPH and FORMULA are DIMACS files. The table's best weight reaches the target\n"
               "exactly when the graph has a clique, or the formula can be satisfied.\n"
               "unrelated makes every machine eligible, and raises the best weight by an\n"
               "offset; it alone takes the flags for reading tables.\n",
    .examples = "slotfit reduce clique graph.col --k 3 -o jobs.csv\n"
                "slotfit reduce sat formula.cnf -o jobs.csv --json\n"
                "slotfit reduce unrelated stays.csv --machines rooms.csv -o jobs.csv\n",
    .flags = reduce_flags,
    .reads_model = true,
    .least_operands = 2,
    .most_operands = 2,
    .run = reduce,
};

static const cli_flag lift_flags[] = {
    {"output", "FILE", "write the answer here, not on standard output"},
    {"k", "K", k_help},
    {"as-printed", NULL, as_printed_help},
    {NULL, NULL, NULL}};

const cli_command cli_lift = {
    .name = "lift",
    .summary = "turn a reduced table's schedule back into a clique or an assignment",
    .usage = "slotfit lift clique GRAPH [--k K] SCHEDULE\n"
             "slotfit lift sat FORMULA SCHEDULE\n",
    .details = "The answer is verified before it is printed. A schedule that breaks the rules or\n"
               "falls short of the target is refused, with exit code 1.\n",
    .examples = "slotfit lift clique graph.col --k 3 plan.csv\n"
                "slotfit solve jobs.csv | slotfit lift sat formula.cnf -\n",
    .flags = lift_flags,
    .least_operands = 3,
    .most_operands = 3,
    .run = lift,
};
