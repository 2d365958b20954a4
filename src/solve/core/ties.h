/* The rules that tie jobs and machines together. Under them an option claims a pattern of slots on
 * one machine, plans name their machines, weights may be negative, and homes are weights.
 *
 * A slot is a maximal set of holds that overlap, so two options clash on a machine exactly if they
 * share one. Jobs that must share a machine are one job here, and a job that needs several
 * machines is a party of jobs, one for each seat. */
#pragma once

#include "solve/core/problem.h"

/* The slots from `first` up to `end`. */
typedef struct {
  int32_t first, end;
} sf_slot_run;

/* Earned if all the jobs are placed in these pools. It may be negative. */
typedef struct {
  sf_range jobs;
  const int32_t *pools; /* ascending */
  int32_t pool_count;
  sf_wide amount;
} sf_bonus;

/* One meeting of one of the model's jobs, in the model's ticks. */
typedef struct {
  sf_span span, hold;
  int32_t from, to;             /* the places where it starts and ends */
  int32_t order;                /* a machine makes its visits in this order; no two have the same */
  bool counts[SF_PERIOD_KINDS]; /* as a job: it is not a later meeting in the same period */
  int64_t period[SF_PERIOD_KINDS];
} sf_visit;

/* What a unit of a total costs: it is a multiple of `divisor`, and each of those costs `unit`. */
typedef struct {
  int64_t divisor;
  sf_wide unit; /* 0: it is no objective */
} sf_tariff;

struct sf_ties {
  uint32_t rules; /* SF_RULE_TIES, and those after it that apply */
  const sf_pools *pools;
  sf_wide base; /* every plan earns this too, so that none is worth less than zero */

  const int32_t *pattern_of; /* each option; its `start` and `end` enclose the pattern's slots */
  int32_t pattern_count;
  const int32_t *first_run; /* of each pattern, and one more entry; likewise the other firsts */
  const sf_slot_run *runs;  /* of a pattern: ascending and apart; it may have none */
  /* The slots from here up to the horizon only keep the seats of a job on different machines, and
   * do not reach across blocks. */
  int32_t shared_slots;

  /* Pools whose machines block each other have one copy, and clash on every shared slot. */
  const int32_t *first_blocked, *blocked; /* by pool; ascending */
  const int32_t
      *shut; /* NULL but in ties/counted.h: the copies that a job in each of those shuts */

  /* Of each job: the consecutive jobs that are all placed or all left out, itself among them.
   * They are all required or none is, and all have options or none has. */
  const sf_range *party;
  const sf_bonus *bonuses; /* in order of job; each lies within a party */
  int32_t bonus_count;

  /* The rest is for SF_LANE_RULES; see lane_walk.h. */
  const int32_t *first_visit; /* of each pattern */
  const sf_visit *visits;     /* of a pattern: in order */
  const slotfit_model *model; /* for its travel, and each pool's windows, places and limits */
  sf_tariff travel, balance;
};

/* The rules that judge a machine's jobs as a whole. */
#define SF_LANE_RULES ((uint32_t)(SF_RULE_TRAVEL | SF_RULE_LIMITS | SF_RULE_BALANCE))
/* Those that slots and parties state in full. */
#define SF_CLAIM_RULES                                                                             \
  ((uint32_t)(SF_RULE_COSTS | SF_RULE_TIES | SF_RULE_SERIES | SF_RULE_BLOCKS | SF_RULE_PARTIES |   \
              SF_RULE_BONUSES))

static inline sf_wide sf_charge(sf_tariff tariff, int64_t total) {
  return tariff.unit == 0 ? 0 : total / tariff.divisor * tariff.unit;
}

/* Machine number `copy` of a pool. */
static inline int32_t sf_member(const sf_pools *pools, int32_t pool, int32_t copy) {
  return pools->members[pools->first_member[pool] + copy];
}

/* The runs of an option, up to but not including `end`. */
typedef struct {
  const sf_slot_run *first, *end;
} sf_claims;

static inline sf_claims sf_claims_of(const sf_ties *ties, int32_t option) {
  const int32_t *first = ties->first_run + ties->pattern_of[option];
  return (sf_claims){ties->runs + first[0], ties->runs + first[1]};
}

/* The value that a plan loses by using one machine of a pool. */
static inline sf_wide sf_cost_of_copy(const sf_problem *problem, int64_t pool) {
  return problem->costs ? problem->costs->of_pool[pool] * problem->costs->unit : 0;
}

/* What a plan earns whatever it places, if it uses no machine. */
static inline sf_wide sf_idle_value(const sf_problem *problem) {
  return (problem->ties ? problem->ties->base : 0) +
         (problem->costs ? problem->costs->total * problem->costs->unit : 0);
}

bool sf_bonus_allows(const sf_bonus *bonus, int32_t pool);
bool sf_bonus_is_earned(const sf_problem *problem, const sf_bonus *bonus, const int32_t *plan);

/* The bound that ignores every overlap. */
sf_wide sf_tied_ceiling(const sf_problem *problem);

/* The same problem with fewer options. Its jobs, pools and slots keep their numbers. It must not be
 * copied. */
typedef struct {
  sf_problem problem; /* its `required` is its own, to change for whole parties */
  sf_ties ties;
  int32_t *option_origin;
} sf_tied_subset;

/* `keep` marks the options that stay, but a party that cannot be completed loses all. False if
 * memory ran out. */
bool sf_keep_options(const sf_problem *parent, const bool *keep, sf_arena *arena,
                     sf_tied_subset *subset);

/* Carries a plan of the subset up to the parent. */
void sf_tied_lift(const sf_tied_subset *subset, const int32_t *plan, int32_t *parent_plan);
