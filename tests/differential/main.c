/* differential FIRST_SEED COUNT [plain|ruled]: solves random instances through the public interface
 * and compares each answer with brute force. Each seed gives an instance of either kind, unless one
 * is named. A fault leaves a folder, fault-KIND-SEED, with the tables and the command that show it.
 */
#include "draw.h"
#include "trial.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_FAULTS = 5 };

static const char *const kind_names[] = {"plain", "ruled"};
static trial run;
static text folder;

static const char *solve_twice(void) {
  static text first;
  const char *fault = solve(&run);
  first = run.outcome;
  if (!fault)
    fault = solve(&run);
  if (!fault &&
      (first.size != run.outcome.size || memcmp(first.bytes, run.outcome.bytes, first.size) != 0))
    fault = "the run does not repeat";
  return fault;
}

/* As drawn; in disguise by another method; and twice under a limit, which must repeat exactly. */
static const char *try_plain(sf_random *random, const instance *problem, const truth *answer) {
  const char *fault = read_instance(&run, problem, answer, no_disguise(problem));
  if (fault)
    return fault;
  draw_flags(&run, random, 0);
  if ((fault = solve(&run)) || (fault = check_other_schedule(&run, random)) ||
      (fault = read_instance(&run, problem, answer, draw_disguise(random, problem))))
    return fault;
  draw_flags(&run, random, between(random, 0, METHODS - 1));
  if ((fault = solve(&run)))
    return fault;
  draw_flags(&run, random, one_in(random, 2) ? 0 : between(random, 1, METHODS - 1));
  draw_limit(&run, random);
  return solve_twice();
}

/* To the end; and half the time again, with a handicap. Reading is dear, so it is done once. */
static const char *try_ruled(sf_random *random, const instance *problem, const truth *answer) {
  const disguise look = one_in(random, 3) ? no_disguise(problem) : draw_disguise(random, problem);
  const char *fault = read_instance(&run, problem, answer, look);
  if (fault)
    return fault;
  draw_flags(&run, random, 0);
  if ((fault = solve(&run)) || (fault = check_other_schedule(&run, random)) || one_in(random, 2))
    return fault;
  const int handicap = between(random, 0, 5);
  draw_flags(&run, random, handicap == 0 ? between(random, 1, METHODS - 1) : 0);
  if (handicap >= 3)
    switch_engines_off(&run, random);
  else if (handicap > 0)
    draw_limit(&run, random);
  if (run.other_schedule.size > 0 && one_in(random, 4))
    start_from_other_schedule(&run);
  return one_in(random, 8) ? solve_twice() : solve(&run);
}

static void save(const char *name, const text *content) {
  char path[128];
  snprintf(path, sizeof path, "%.64s/%s", folder.bytes, name);
  FILE *file = content->size > 0 ? fopen(path, "w") : NULL;
  if (file) {
    fwrite(content->bytes, 1, content->size, file);
    fclose(file);
  }
  if (content->size > 0)
    printf("-- %s\n%.*s", name, (int)content->size, content->bytes);
}

static void report(const char *fault) {
  static text command;
  const instance *problem = run.asked.problem;
  const truth *answer = run.asked.answer;
  printf("== %s: %s\n", folder.bytes, fault);
  command.size = 0;
  append(&command, "slotfit solve jobs.csv%s\n", run.flags.bytes);
  mkdir(folder.bytes, 0777);
  save("command", &command);
  save("jobs.csv", &run.files.jobs);
  save("machines.csv", &run.files.machines);
  save("closures.csv", &run.files.closures);
  save("travel.csv", &run.files.travel);
  save("schedule.csv", &run.other_schedule);
  printf("-- slotfit: %.*s\n-- brute force: %s", (int)run.outcome.size, run.outcome.bytes,
         answer->feasible ? "optimal" : "infeasible");
  for (int at = 0; answer->feasible && at < problem->objective_count; at++) {
    const objective goal = problem->objectives[at];
    command.size = 0;
    append_decimal(&command, (int64_t)disguised_value(&run.asked.look, goal, answer->best.of[goal]),
                   run.asked.look.places[goal]);
    printf(", %s", command.bytes);
  }
  printf("\n\n");
  fflush(stdout);
}

/* Not safe in a handler, but the process is lost anyway. */
static void report_crash(int number) {
  report(strsignal(number));
  raise(number);
}

/* A sanitizer's own handler says more. */
static void catch_crashes(int number) {
  const struct sigaction ours = {.sa_handler = report_crash, .sa_flags = (int)SA_RESETHAND};
  struct sigaction present;
  if (sigaction(number, NULL, &present) == 0 && present.sa_handler == SIG_DFL)
    sigaction(number, &ours, NULL);
}

static void try_seed(uint64_t seed, bool ruled) {
  static instance problem;
  static truth answer;
  folder.size = 0;
  append(&folder, "fault-%s-%" PRIu64, kind_names[ruled], seed);
  sf_random random = {sf_mix(seed)};
  draw_instance(&random, ruled, &problem, &answer);
  const char *fault = (ruled ? try_ruled : try_plain)(&random, &problem, &answer);
  if (fault) {
    run.counts.faults++;
    report(fault);
  }
}

int main(int argc, char **argv) {
  bool wanted[2];
  for (int kind = 0; kind < 2; kind++)
    wanted[kind] = argc == 3 || (argc == 4 && strcmp(argv[3], kind_names[kind]) == 0);
  if (!wanted[0] && !wanted[1]) {
    fprintf(stderr, "usage: differential FIRST_SEED COUNT [plain|ruled]\n");
    return 2;
  }
  catch_crashes(SIGABRT);
  catch_crashes(SIGSEGV);
  catch_crashes(SIGFPE);
  const uint64_t first = strtoull(argv[1], NULL, 10), count = strtoull(argv[2], NULL, 10);
  const tally *counts = &run.counts;
  uint64_t tried = 0;
  for (; tried < count && counts->faults < MOST_FAULTS; tried++)
    for (int kind = 0; kind < 2; kind++)
      if (wanted[kind])
        try_seed(first + tried, kind);
  end_trial(&run);

  printf("%" PRIu64 " seeds, %" PRId64 " faults\nsolves:", tried, counts->faults);
  for (int method = 0; method < METHODS; method++)
    printf(" %" PRId64 " %s", counts->solves[method], method_names[method]);
  printf("\nanswers: %" PRId64 " optimal, %" PRId64 " feasible, %" PRId64 " infeasible, %" PRId64
         " unknown\n",
         counts->statuses[SLOTFIT_OPTIMAL], counts->statuses[SLOTFIT_FEASIBLE],
         counts->statuses[SLOTFIT_INFEASIBLE], counts->statuses[SLOTFIT_UNKNOWN]);
  return counts->faults > 0;
}
