/* A problem with travel as flows through one network, in which a task is one visit of one job. A
 * task may have a stop for each kind of machine, and is done at most once, or just once if its job
 * is required. With any rule but travel and costs, that is only a relaxation. */
#pragma once

#include "solve/portfolio/engine.h"
#include "solve/travel/network.h"

#include <math.h>

enum { SF_MOST_LEVELS = 128 };

/* A stop's `amount` is an option whose weight it earns, or SF_LEFT_OUT. */
typedef struct sf_routing {
  const sf_problem *problem;
  sf_network network; /* it has no nodes if the problem is too large */
  int32_t task_count;
  int32_t *first_task; /* of each job, and one more entry */
  bool *required;      /* of each task */
  bool has_choices;    /* some task has several stops */
  sf_wide constant;    /* no plan is worth more than this and the gains of its arcs */
  sf_wide range;       /* more than any two plans differ by */
  double largest_gain; /* or loss, of one arc */
  int32_t shift;       /* prices are in units of 2^-shift */

  /* From the engine that prices the tasks, which has its rounds to itself. */
  sf_wide *prices;                   /* those of the tightest bound */
  sf_wide *smoothed[SF_MOST_LEVELS]; /* at each level so far */
  uint8_t *arc_levels;               /* the last level in which each arc takes part */
  int32_t level_count;
  bool is_priced; /* they have at some time been precise enough */
} sf_routing;

#define SF_ROUTING_RULES (SF_CLAIM_RULES | SF_LANE_RULES)

/* An engine's `prepare`: gives the context its routing, unless the run ends. */
void sf_prepare_routing(void *state, const sf_slice *slice, sf_budget *budget);

static inline bool sf_is_routed(const sf_routing *routing) {
  return routing && routing->network.node_count > 0;
}

/* In units of value. Smoothing starts where prices of zero are good enough. */
static inline double sf_temperature_at(const sf_routing *routing, int32_t level) {
  return ldexp(routing->largest_gain, -4 - level);
}

/* The bound errs by up to about a temperature for each task, and values are whole. */
static inline bool sf_is_precise(const sf_routing *routing, int32_t level, double error) {
  return sf_temperature_at(routing, level) * routing->task_count < fmax(0.5, error);
}

/* Whether better prices would close little of the gap. */
bool sf_has_precise_prices(const sf_context *context, const sf_incumbent *incumbent);

/* Prices that were once precise enough still serve when better plans have narrowed the gap. */
static inline bool sf_was_priced(const sf_context *context, const sf_incumbent *incumbent) {
  return (context->routing && context->routing->is_priced) ||
         sf_has_precise_prices(context, incumbent);
}

/* Whether every flow is a plan. */
static inline bool sf_has_only_travel(const sf_problem *problem) {
  return (problem->ties->rules & ~(uint32_t)SF_RULE_TIES) == SF_RULE_TRAVEL &&
         problem->ties->first_visit[problem->ties->pattern_count] == problem->ties->pattern_count;
}

static inline sf_wide sf_gain_of(const sf_problem *problem, const sf_arc *arc) {
  if (arc->task == SF_TRIP)
    return -arc->amount * problem->ties->travel.unit;
  if (arc->task == SF_HIRE)
    return problem->costs ? -problem->costs->of_pool[arc->amount] * problem->costs->unit : 0;
  return arc->amount == SF_LEFT_OUT ? 0 : problem->options[arc->amount].weight;
}

/* False if the run ended, here and below. */
bool sf_plan_of_tasks(const sf_routing *routing, const int32_t *machine_of_task, int32_t *plan,
                      sf_budget *budget);

/* Uses up a flow through part of the network. */
bool sf_plan_of_flow(const sf_routing *routing, const sf_network *network, int32_t *flow,
                     int32_t *plan, sf_budget *budget);
