/* Fails the Nth call of each kind, for every N, under each command and method. Every run must end
 * with exit code 4 and the earlier files intact, or with an answer that is right. */
#include "sandbox.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
  const char *tables; /* the words that solve and check share; NULL for another command */
  const char *line;
  int exit_code;
} scenario;

static const char *const kind_names[FAULT_KINDS] = {
    "none", "allocation", "read", "write", "short transfer", "thread", "stop poll"};
static long injected[FAULT_KINDS];

static bool same(const char *a, const char *b) {
  return strcmp(a, b) == 0;
}

static bool says(const outcome *result, const char *words) {
  return strstr(result->texts[STANDARD_OUTPUT], words) != NULL;
}

static double figure(const outcome *result, const char *key) {
  const char *found = strstr(result->texts[STANDARD_OUTPUT], key);
  assert_non_null(found);
  return strtod(found + strlen(key) + strlen("\": "), NULL);
}

static bool passes_check(const scenario *test, const outcome *result) {
  const bool certified = strstr(test->line, "--certificate") != NULL;
  sandbox_store("schedule", result->texts[FILE_OUT]);
  sandbox_store("certificate", result->texts[FILE_EXTRA]);
  char line[512];
  snprintf(line, sizeof line, "check %s schedule%s", test->tables,
           certified ? " --certificate certificate" : "");
  outcome checked = sandbox_run(line, FAULT_NONE, 0);
  outcome_free(&checked);
  return checked.exit_code == 0;
}

/* A search that was cut short may return less, but must claim nothing false. */
static const char *judge_solve(const scenario *test, const outcome *right, const outcome *result) {
  if (!says(result, "]}\n") ||
      (strstr(test->line, "--html") && !strstr(result->texts[FILE_EXTRA], "</html>")))
    return "an output is not whole";
  if (result->exit_code != 3 && result->exit_code != right->exit_code)
    return "the verdict is wrong";
  if (right->exit_code != 0)
    return NULL;
  const bool by_weight = says(right, "\"objective\": [\"weight");
  const bool by_cost = says(right, "\"objective\": [\"machines");
  const double excess = figure(result, "\"bound") - figure(right, "\"bound");
  if (by_weight ? excess < 0 : excess > 0)
    return "the bound is false";
  if (says(result, "\"status\": \"optimal") &&
      (figure(result, by_weight ? "\"weight"
                      : by_cost ? "\"cost"
                                : "\"moves") != figure(right, "\"bound") ||
       (says(right, ", \"moves\"]") && figure(result, "\"moves") != figure(right, "\"moves"))))
    return "it is called optimal, but is not";
  return result->exit_code == 3 || passes_check(test, result) ? NULL : "the result fails its check";
}

static const char *judge_failure(fault_kind kind, const outcome *result) {
  if (kind != FAULT_ALLOCATION && kind != FAULT_READ && kind != FAULT_WRITE)
    return "a harmless event was fatal";
  if (!strstr(result->texts[STANDARD_ERROR], kind == FAULT_ALLOCATION ? "out of memory"
                                             : kind == FAULT_READ     ? "cannot read"
                                                                      : "cannot write"))
    return "the message does not name the cause";
  const bool intact = same(result->texts[FILE_OUT], EARLIER_RESULT) &&
                      same(result->texts[FILE_EXTRA], EARLIER_RESULT);
  /* One rename can fail after another has succeeded. */
  return intact || (kind == FAULT_WRITE && result->fault.renamed) ? NULL
                                                                  : "an earlier result is damaged";
}

static const char *judge(const scenario *test, fault_kind kind, const outcome *right,
                         const outcome *result) {
  if (result->fault.leaked_blocks || result->fault.leaked_descriptors || result->littered)
    return "memory, a descriptor or a temporary file was left behind";
  if (result->exit_code == 4)
    return judge_failure(kind, result);
  if (test->tables)
    return judge_solve(test, right, result);
  return result->exit_code == right->exit_code &&
                 same(result->texts[STANDARD_OUTPUT], right->texts[STANDARD_OUTPUT]) &&
                 same(result->texts[FILE_OUT], right->texts[FILE_OUT]) &&
                 same(result->texts[FILE_EXTRA], right->texts[FILE_EXTRA])
             ? NULL
             : "the answer differs";
}

/* Injects the kinds from `first_kind` on. */
static void withstands_from(fault_kind first_kind, const scenario *test) {
  char line[512];
  if (test->tables)
    snprintf(line, sizeof line, "solve %s -o out --json --time-limit none %s", test->tables,
             test->line);
  else
    snprintf(line, sizeof line, "%s", test->line);
  outcome right = sandbox_run(line, FAULT_NONE, 0);
  if (right.exit_code != test->exit_code)
    fail_msg("%s: exit code %d: %s", line, right.exit_code, right.texts[STANDARD_ERROR]);
  for (fault_kind kind = first_kind; kind < FAULT_KINDS; kind++) {
    bool struck = true;
    for (long nth = 1; struck; nth++) {
      outcome result = sandbox_run(line, kind, nth);
      const char *flaw = judge(test, kind, &right, &result);
      if (flaw)
        fail_msg("%s: %s %ld: %s (exit code %d)\n%s", line, kind_names[kind], nth, flaw,
                 result.exit_code, result.texts[STANDARD_ERROR]);
      struck = result.fault.struck;
      injected[kind] += struck;
      outcome_free(&result);
    }
  }
  outcome_free(&right);
}

static void withstands(const scenario *test) {
  withstands_from(FAULT_ALLOCATION, test);
}

/* Leaves a command's outputs for the next command to read. */
static void prepare(const char *line, const char *out, const char *extra) {
  outcome result = sandbox_run(line, FAULT_NONE, 0);
  assert_int_equal(result.exit_code, 0);
  sandbox_store(out, result.texts[FILE_OUT]);
  if (extra)
    sandbox_store(extra, result.texts[FILE_EXTRA]);
  outcome_free(&result);
}

#define TIED "in/tied.csv --machines in/halls.csv"
#define ROOMS "in/stays.csv --machines in/rooms.csv --closures in/closures.csv"

static void solve_by_each_method(void **state) {
  (void)state;
  withstands(&(scenario){"in/plain.csv --machines 2 --column start=From", "--method flow", 0});
  withstands(&(scenario){"in/unrelated.csv", "--method states --threads 1", 0});
  withstands(&(scenario){"in/unrelated.csv", "--method subsets --threads 1", 0});
  withstands(&(scenario){"in/unrelated.csv", "--method search --threads 1", 0});
  prepare("generate elig --jobs 40 --machines 4 --seed 1 -o out", "jobs", NULL);
  withstands(&(scenario){"jobs", "--method search --threads 2", 0});
}

/* Tables that get as far as the ladder, branch and bound, and clause learning. */
static void solve_by_each_engine(void **state) {
  (void)state;
  prepare("generate unrel --jobs 60 --machines 5 --seed 2 -o out", "jobs", NULL);
  withstands(&(scenario){"jobs", "--threads 1", 0});
  withstands(&(scenario){"in/pooled.csv --machines in/pools.csv", "--threads 1", 0});
  prepare("reduce sat in/unsatisfiable.cnf -o out", "jobs", NULL);
  withstands(&(scenario){"jobs", "--threads 1", 0});
}

static void solve_each_objective(void **state) {
  (void)state;
  withstands(&(scenario){ROOMS, "--threads 1 --html extra", 0});
  withstands(&(scenario){ROOMS, "--threads 1 --update extra", 0});
  withstands(&(scenario){ROOMS " --objective moves,weight", "--threads 1 --certificate extra", 0});
  withstands(&(scenario){"in/tasks.txt", "--threads 1 --certificate extra", 0});
  withstands(&(scenario){"in/plain.csv --column start=From --objective machines", "--quiet", 0});
}

/* Threads start only on a problem that is too large to run once for every allocation. */
static void solve_on_two_threads(void **state) {
  (void)state;
  prepare("generate elig --jobs 700 --machines 6 --seed 1 -o out", "jobs", NULL);
  withstands_from(FAULT_THREAD, &(scenario){"jobs", "--threads 2", 0});
}

static void solve_what_cannot_be_had(void **state) {
  (void)state;
  withstands(&(scenario){"in/unrelated.csv --objective machines", "--threads 1 --html extra", 1});
  withstands(&(scenario){"in/unrelated.csv", "--threads 1 --target 1000", 1});
  withstands(&(scenario){"in/chain.csv", "--threads 1", 1});
}

static void read_tables_as_they_come(void **state) {
  (void)state;
  withstands(
      &(scenario){"in/export.csv --machines in/shifts.csv --column weight=Price "
                  "--where id!=b --default end=never --min-duration 1h --timezone Europe/Berlin",
                  "--threads 1", 0});
  withstands(&(scenario){"in/misdated.csv", "--threads 1", 0});
  withstands(&(scenario){"in/zoned.csv --machines 1", "--threads 1", 0});
}

static void read_and_solve_every_rule(void **state) {
  (void)state;
  withstands(&(scenario){TIED " --travel in/roads.csv", "--threads 1", 0});
  withstands(&(scenario){"in/term.csv --objective machines", "--threads 1", 0});
  withstands(&(scenario){"in/recurring.ics --machines 1", "--threads 1", 0});
}

static void check_and_export_every_rule(void **state) {
  (void)state;
  sandbox_store("schedule", "id,machine\na,Hall\nb,Spare\nc,East#1\nc,East#1\nd,Hall\n");
  withstands(&(scenario){NULL, "check " TIED " --travel in/roads.csv schedule", 1});
  withstands(&(scenario){NULL, "export " TIED " --travel in/roads.csv --format mps", 0});
  withstands(&(scenario){NULL, "export " TIED " --objective balance", 0});
  withstands(&(scenario){TIED " --travel in/roads.csv --objective travel", "--threads 1", 1});
}

static void check(void **state) {
  (void)state;
  prepare("solve " ROOMS " -o out --certificate extra", "schedule", "certificate");
  withstands(&(scenario){NULL, "check " ROOMS " schedule --certificate certificate", 0});
  withstands(&(scenario){NULL, "check " ROOMS " in/edited.csv --json", 1});
}

static void export_and_generate(void **state) {
  (void)state;
  withstands(&(scenario){NULL, "export " ROOMS, 0});
  withstands(&(scenario){NULL, "export in/tasks.txt", 0});
  withstands(&(scenario){NULL, "generate unrel --jobs 2000 --machines 4 --seed 1 -o out", 0});
  withstands(&(scenario){NULL, "generate sat34 --variables 6 --seed 1", 0});
}

static void reduce_and_lift(void **state) {
  (void)state;
  const char *clique = "reduce clique in/graph.col --k 3 -o out --witness in/clique.txt "
                       "--schedule extra";
  const char *sat = "reduce sat in/formula.cnf -o out --witness in/literals.txt --schedule extra";
  withstands(&(scenario){NULL, "reduce unrelated " ROOMS " -o out --json", 0});
  withstands(&(scenario){NULL, clique, 0});
  prepare(clique, "jobs", "schedule");
  withstands(&(scenario){NULL, "lift clique in/graph.col --k 3 schedule", 0});
  withstands(&(scenario){NULL, sat, 0});
  prepare(sat, "jobs", "schedule");
  withstands(&(scenario){NULL, "lift sat in/formula.cnf schedule", 0});
  withstands(&(scenario){"jobs", "--threads 1", 0});
}

static void every_kind_was_injected(void **state) {
  (void)state;
  for (fault_kind kind = FAULT_ALLOCATION; kind < FAULT_KINDS; kind++) {
    print_message("%s: %ld faults\n", kind_names[kind], injected[kind]);
    assert_true(injected[kind] > 0);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(solve_by_each_method),      cmocka_unit_test(solve_by_each_engine),
      cmocka_unit_test(solve_each_objective),      cmocka_unit_test(solve_what_cannot_be_had),
      cmocka_unit_test(read_tables_as_they_come),  cmocka_unit_test(check),
      cmocka_unit_test(export_and_generate),       cmocka_unit_test(reduce_and_lift),
      cmocka_unit_test(read_and_solve_every_rule), cmocka_unit_test(check_and_export_every_rule),
      cmocka_unit_test(solve_on_two_threads),      cmocka_unit_test(every_kind_was_injected)};
  return cmocka_run_group_tests(tests, sandbox_enter, sandbox_leave);
}
