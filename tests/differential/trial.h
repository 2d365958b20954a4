/* One instance in one disguise, read once and then solved under several sets of flags. */
#pragma once

#include "judge.h"
#include "tables.h"

enum { METHODS = 5, STATUSES = 4 };
extern const char *const method_names[METHODS];

typedef struct {
  int64_t solves[METHODS], statuses[STATUSES], faults;
} tally;

typedef struct {
  question asked;
  slotfit_model *model;
  int method;
  tables files;
  schedule plan;       /* of the last solve */
  text other_schedule; /* given to the checker, and perhaps as a start */
  text flags, outcome;
  tally counts;
} trial;

/* Those that give text give NULL if all is well, and otherwise what is wrong. */

const char *read_instance(trial *run, const instance *problem, const truth *answer, disguise look);

/* Fresh flags, without a limit. */
void draw_flags(trial *run, sf_random *random, int method);

/* Each adds to the flags. */
void draw_limit(trial *run, sf_random *random);
void switch_engines_off(trial *run, sf_random *random);
void start_from_other_schedule(trial *run);

const char *solve(trial *run);

/* Disturbs the last schedule, and has the checker judge it. */
const char *check_other_schedule(trial *run, sf_random *random);

void end_trial(trial *run);
