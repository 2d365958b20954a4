/* Seeded random problems, each with all that an engine needs to run on it. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "solve/lagrangian/multipliers.h"
#include "solve/portfolio/portfolio.h"
#include "solve/portfolio/registry.h"

typedef enum {
  WEIGHTS_EQUAL,
  WEIGHTS_TIED, /* 0 to 3 */
  WEIGHTS_BY_JOB,
  WEIGHTS_BY_LENGTH,
  WEIGHTS_BY_OPTION,
  WEIGHTS_HUGE,   /* above 2^53, and differing only in their last bits */
  WEIGHTS_FOLDED, /* above 2^64, like a list of objectives */
  WEIGHT_KINDS
} weight_kind;

typedef struct {
  int32_t jobs, pools;
  int32_t copies;           /* the most in a pool */
  int32_t horizon, longest; /* jobs start before `horizon`, and last from 1 to `longest` */
  int32_t wander;           /* how much later than its job an option may start or end */
  int32_t eligible;         /* percent; every job has at least one option */
  int32_t required;         /* percent */
  weight_kind weights;
} trial_shape;

typedef struct {
  uint64_t seed;
  sf_random random; /* for the test's own choices */
  sf_arena arena;   /* likewise */
  sf_problem problem;
  sf_tracks tracks;
  slotfit_options settings;
  sf_run run;
  sf_budget budget; /* without limits, on one thread */
  int64_t polls_left;
} trial;

/* Up to 9 jobs on up to 3 pools, of every kind: small enough for brute_optimum. */
trial_shape tiny_shape(uint64_t seed);

/* From `jobs` / 2 to `jobs` jobs on up to 6 machines: small enough for swept_optimum. */
trial_shape long_shape(uint64_t seed, int32_t jobs);

/* Jobs are in order of start, give or take `wander`. */
trial *trial_new(trial_shape shape, uint64_t seed);

/* Fails unless all the memory drawn from the run has been given back. */
void trial_free(trial *test);

/* Fails with the seed. */
#define EXPECT(test, condition)                                                                    \
  do {                                                                                             \
    if (!(condition))                                                                              \
      fail_msg("seed %llu: %s", (unsigned long long)(test)->seed, #condition);                     \
  } while (0)

/* How many seeds to run: `usual`, times $SLOTFIT_SEED_FACTOR if that is set. */
uint64_t seed_count(uint64_t usual);
double seed_factor(void);

/* What the seeds should add up to, such as how often a case arose. Fewer than usual need not. */
#define EXPECT_IN_ALL(condition) assert_true(seed_factor() < 1 || (condition))

/* Any list of one, two or three. */
sf_objectives random_objectives(sf_random *random);

/* A valid plan that fills the machines in a random way, without regard to required jobs. */
int32_t *trial_random_plan(trial *test);

/* Evaluated multipliers: zero, wild, or annealed for a while. */
sf_multipliers trial_multipliers(trial *test);

/* A third of the time each, limits the work to at most `work`, stops the run at one of its first
 * polls, or limits its memory to at most `bytes`. Small limits are the likelier. */
void trial_hinder(trial *test, int64_t work, int64_t bytes);

/* A random plan, and the bound that ignores overlaps. */
sf_incumbent trial_incumbent(trial *test);

/* The plan is valid and worth `value`; `optimum` lies from there to the bound. */
void expect_true_incumbent(const trial *test, const sf_incumbent *incumbent, sf_wide optimum);

#define ENGINE(name) ((uint64_t)1 << SF_ENGINE_##name)
#define COVER_ENGINES                                                                              \
  (ENGINE(first_fit) | ENGINE(ejection) | ENGINE(weighting) | ENGINE(clique) | ENGINE(sat))
#define ALL_ENGINES UINT64_MAX

typedef struct {
  uint64_t engines;
  bool is_component; /* so that the engines for components may bid */
  sf_wide needed;
  int32_t most_rounds;
} trial_course;

/* Searches from a random plan with just these engines, on 1 to 3 threads, until the search ends or
 * a limit is met. After each round the incumbent must be true, and no worse than before. Returns
 * the last one; `rounds` may be NULL. */
sf_incumbent trial_search(trial *test, trial_course course, sf_wide optimum, int32_t *rounds);

static inline bool has_required(const sf_problem *problem) {
  for (int32_t j = 0; j < problem->job_count; j++)
    if (problem->required[j])
      return true;
  return false;
}
