/* A rule that seldom binds is seldom tested. This takes each rule out of the ruled instances that
 * have it, and fails unless that often changes the answer. */
#include "brute.h"

#include <stdio.h>

enum { SEEDS = 2000, LEAST_USES = 80, LEAST_PERCENT = 10 };

static const char *const names[FEATURES - PLAIN_FEATURES] = {"series",
                                                             "same machine",
                                                             "all or none",
                                                             "machines needed",
                                                             "lists in current",
                                                             "blocks",
                                                             "buffers of a job",
                                                             "travel",
                                                             "depots",
                                                             "max jobs",
                                                             "max time",
                                                             "max span",
                                                             "max jobs per day",
                                                             "max time per day",
                                                             "max span per day",
                                                             "max jobs per week",
                                                             "max time per week",
                                                             "max span per week"};

static void drop_from_job(job *item, feature rule) {
  if (rule == SERIES)
    item->repeats = 0;
  else if (rule == SAME_MACHINE)
    item->same_machine = UNTIED;
  else if (rule == ALL_OR_NONE)
    item->all_or_none = UNTIED;
  else if (rule == SEVERAL_MACHINES)
    item->extra_machines = 0;
  else if (rule == CURRENT_LISTS)
    item->current &= -item->current;
  else if (rule == JOB_BUFFERS)
    item->before = item->after = 0;
}

static void drop_from_kind(machine_kind *kind, feature rule) {
  if (rule == BLOCKS)
    kind->blocks = 0;
  else if (rule == DEPOTS)
    kind->start_place = kind->end_place = ANYWHERE;
  else if (rule >= FIRST_LIMIT)
    kind->limits[(rule - FIRST_LIMIT) / MEASURES][(rule - FIRST_LIMIT) % MEASURES] = BLANK;
}

static bool matters(const instance *problem, const truth *answer, feature rule) {
  static instance relaxed;
  static truth other;
  relaxed = *problem;
  relaxed.features &= ~bit(rule);
  for (int at = 0; at < relaxed.job_count; at++)
    drop_from_job(&relaxed.jobs[at], rule);
  for (int at = 0; at < relaxed.kind_count; at++)
    drop_from_kind(&relaxed.kinds[at], rule);
  find_truth(&relaxed, &other);
  bool differs = other.feasible != answer->feasible;
  for (int at = 0; at < problem->objective_count; at++)
    differs |= other.best.of[problem->objectives[at]] != answer->best.of[problem->objectives[at]];
  return differs;
}

int main(void) {
  static instance problem;
  static truth answer;
  int uses[FEATURES] = {0}, changes[FEATURES] = {0}, feasible = 0;
  for (uint64_t seed = 1; seed <= SEEDS; seed++) {
    sf_random random = {sf_mix(seed)};
    draw_instance(&random, true, &problem, &answer);
    feasible += answer.feasible;
    for (feature rule = PLAIN_FEATURES; rule < FEATURES; rule++) {
      uses[rule] += has(&problem, rule);
      changes[rule] += has(&problem, rule) && matters(&problem, &answer, rule);
    }
  }
  printf("%d of %d instances are feasible\n", feasible, SEEDS);
  bool passed = 3 * feasible >= 2 * SEEDS && 10 * feasible <= 9 * SEEDS;
  for (feature rule = PLAIN_FEATURES; rule < FEATURES; rule++) {
    printf("%s: changes the answer of %d in %d\n", names[rule - PLAIN_FEATURES], changes[rule],
           uses[rule]);
    passed &= uses[rule] >= LEAST_USES && 100 * changes[rule] >= LEAST_PERCENT * uses[rule];
  }
  return !passed;
}
