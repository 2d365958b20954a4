/* What every engine solves: give each job at most one option (a required job, exactly one), so that
 * no pool runs more jobs at once than it has copies, for the most total weight. A problem may
 * carry rules beyond that; an engine sees it only if it declares them all. */
#pragma once

#include "base/numbers.h"
#include "model/model.h"

#include <assert.h>

#define SF_LEFT_OUT (-1)

typedef struct {
  int32_t job, pool;
  int32_t start, end; /* 0 <= start < end <= horizon; the buffer is inside */
  sf_wide weight;     /* zero or more */
} sf_option;

/* The rule of costs: a plan also earns `unit` for each unit of `total` that it does not spend on
 * the machines that it uses. */
typedef struct {
  const int64_t *of_pool; /* for one copy */
  int64_t total;          /* no plan spends more */
  sf_wide unit;
} sf_costs;

/* Which of the model's machines make up each pool. */
typedef struct {
  int32_t count;
  int32_t *first_member; /* of each pool, and one more entry */
  int32_t *members;      /* machines, pool by pool */
  int32_t *pool_of;      /* each machine */
} sf_pools;

/* The rule of homes: a job also earns `reward` on a machine where it is today. */
typedef struct {
  const sf_pools *pools;
  const sf_range *of_job;
  const int32_t *run_end; /* of each machine: the next that is in another pool, or the count */
  sf_wide reward;
} sf_homes;

typedef enum {
  SF_RULE_COSTS = 1,
  SF_RULE_HOMES = 2,
  SF_RULE_TIES = 4,   /* see ties.h; the rest come only with it, and homes never do */
  SF_RULE_SERIES = 8, /* some option claims several runs of slots */
  SF_RULE_BLOCKS = 16,
  SF_RULE_PARTIES = 32,
  SF_RULE_BONUSES = 64,
  SF_RULE_TRAVEL = 128,
  SF_RULE_LIMITS = 256,
  SF_RULE_BALANCE = 512
} sf_rule;

typedef struct sf_ties sf_ties;

/* A pool is a class of identical machines. A job has at most one option in each, in pool order. */
typedef struct {
  int32_t job_count, pool_count, option_count, horizon;
  int32_t *copies;       /* of each pool; at least 1 */
  bool *required;        /* of each job */
  int32_t *first_option; /* of each job, and one more entry that ends the last */
  sf_option *options;
  const sf_costs *costs; /* or NULL, like the next two */
  const sf_homes *homes;
  const sf_ties *ties;
} sf_problem;

uint32_t sf_rules_of(const sf_problem *problem);

/* A plan is an array that gives each job the index of its option, or SF_LEFT_OUT. Homes and ties
 * tell the copies of a pool apart, so under them each job's machine follows, from index `job_count`
 * on. */
static inline int32_t sf_plan_size(const sf_problem *problem) {
  return problem->job_count * (problem->homes || problem->ties ? 2 : 1);
}

typedef enum { SF_UNDECIDED, SF_YES, SF_NO } sf_answer;

/* Some jobs of a parent problem, without its rules. Pools left without options are dropped, and
 * times start at 0. */
typedef struct {
  sf_problem problem;
  int32_t *job_origin, *option_origin;
} sf_subproblem;

/* `keep` marks the parent's options that stay; NULL keeps all. False if memory ran out. */
bool sf_problem_subset(const sf_problem *parent, const int32_t *jobs, int32_t job_count,
                       const bool *keep, sf_arena *arena, sf_subproblem *subset);

/* The subset with just these options, which are ascending, and their jobs. */
bool sf_problem_of_options(const sf_problem *parent, const int32_t *options, int32_t count,
                           sf_arena *arena, sf_subproblem *subset);

/* The subset with the options that weigh at least their job's `least`, which is SF_NO_VALUE for a
 * job to drop. Made a cover, it asks whether all those jobs can earn that much. */
bool sf_problem_at_least(const sf_problem *parent, const sf_wide *least, sf_arena *arena,
                         sf_subproblem *subset);

/* A cover requires every job and has no weights. */
void sf_make_cover(sf_problem *problem);

/* Carries a plan down to a subset, leaving out each job whose option did not stay. */
void sf_plan_restrict(const sf_subproblem *subset, const int32_t *parent_plan, int32_t *plan);
void sf_plan_lift(const sf_subproblem *subset, const int32_t *plan, int32_t *parent_plan);

/* A plan that leaves every job out; NULL if memory ran out. */
int32_t *sf_plan_new(const sf_problem *problem, sf_arena *arena);
void sf_plan_copy(const sf_problem *problem, const int32_t *from, int32_t *to);

/* The value of a plan that leaves out a required job, and the bound of an infeasible problem. */
#define SF_NO_VALUE (-1)

/* Of a problem without rules; see sf_assess_plan. */
sf_wide sf_plan_value(const sf_problem *problem, const int32_t *plan);

/* Of its options alone, whatever it leaves out. */
sf_wide sf_plan_weight(const sf_problem *problem, const int32_t *plan);

/* The greatest common divisor of the weights; 0 if all are. */
sf_wide sf_weight_unit(const sf_problem *problem);

/* The weight of the job's heaviest option; 0 if it has none. */
sf_wide sf_best_weight(const sf_problem *problem, int32_t job);

/* The bound that ignores every overlap, and every rule. */
sf_wide sf_weight_ceiling(const sf_problem *problem);

/* The job's option in this pool, or SF_LEFT_OUT. */
int32_t sf_option_in_pool(const sf_problem *problem, int32_t job, int32_t pool);
