/* The one interface of every engine, exact method and reduction. An engine says what it can do with
 * a problem, and then advances by slices of work; the portfolio decides whose turn it is. Engines
 * that share a round each work on a copy of the incumbent, and the copies are merged in a fixed
 * order, so a run repeats however its threads were timed. */
#pragma once

#include "solve/core/incumbent.h"
#include "solve/core/timeline.h"
#include "solve/core/tracks.h"
#include "solve/core/traits.h"

/* A problem being solved. An engine that needs a nested solve gets one from sf_context.nest. */
typedef struct sf_search {
  sf_incumbent incumbent;
  /* One round. False, with nothing done, if the gap is closed or no engine has more to try. */
  bool (*advance)(struct sf_search *search, sf_budget *budget);
  void (*close)(struct sf_search *search);
} sf_search;

typedef struct {
  const sf_problem *problem; /* borrowed until the search is closed, like the tracks */
  const int32_t *hint;       /* a valid plan, or NULL */
  const sf_tracks *tracks;   /* only for a component: presolved, and every job has an option */
} sf_question;

struct sf_slice;

/* What the engines of one search share. They may change it only while they prepare. */
typedef struct {
  const sf_problem *problem;
  const sf_tracks *tracks; /* NULL unless the problem is a component */
  sf_timeline timeline;    /* likewise */
  sf_traits traits;
  sf_run *run;
  const sf_parameters *parameters;
  /* The engine that asks takes no part in the nested search. NULL if the run ended. */
  sf_search *(*nest)(const struct sf_slice *slice, sf_question question, sf_budget *budget);

  sf_arena arena;
  struct sf_demand *demand;         /* of min_machines/ */
  const struct sf_descent *descent; /* of lagrangian/ */
  struct sf_routing *routing;       /* of travel/ */
  bool is_counted; /* ties/pooled.c has a far smaller program than the general one */
} sf_context;

typedef struct sf_slice {
  sf_context *context;
  sf_incumbent *incumbent;
  sf_arena *arena; /* the engine's own, which lasts as long as its state */
  int64_t work;    /* to aim at; a step that cannot be resumed may pass it */
  int64_t elapsed; /* the search's work so far, for each thread */
  uint64_t seed;
  int32_t engine;
} sf_slice;

typedef enum { SF_DOES_NOTHING, SF_FINDS_PLANS, SF_FINDS_BOUNDS, SF_SOLVES } sf_ability;

typedef enum {
  SF_ALL_THREADS, /* it has the round to itself */
  SF_ONE_THREAD,  /* others may run beside it */
  SF_EACH_THREAD  /* so may copies of itself, each with a state and seed of its own */
} sf_threading;

/* What an engine can do with the problem as it now stands. */
typedef struct {
  sf_ability ability;
  sf_threading threading;
  double share; /* of the work, before results count; 1 is usual */
  double lead;  /* it runs alone until it has done this much work without a gain */
  double wait;  /* it begins after the search has done this much work, or nobody else will */
  double least_slice;
} sf_bid;

/* The bid of a quick step that should come before all others. */
static inline sf_bid sf_bid_first(sf_ability ability) {
  return (sf_bid){.ability = ability, .share = 1, .lead = 1e30};
}

/* A slice ends by saying how much work the engine leaves to others before its next: usually 0. */
#define SF_FOR_EVER INT64_MAX
#define SF_UNTIL_BETTER_PLAN (INT64_MAX - 1)

typedef struct {
  const char *name, *summary;
  uint32_t rules;   /* that it knows; a problem with any other never reaches it */
  sf_method method; /* that it belongs to; SF_AUTO for one that serves them all */
  size_t size;      /* of its state, which starts zeroed */
  sf_bid (*bid)(const sf_context *context, const sf_incumbent *incumbent);
  /* Before each slice, while nothing else runs in this search. May be NULL, like `release`. */
  void (*prepare)(void *state, const sf_slice *slice, sf_budget *budget);
  int64_t (*advance)(void *state, const sf_slice *slice, sf_budget *budget);
  void (*release)(void *state); /* of what is not in its arena */
} sf_engine;

static inline sf_search *sf_nest(const sf_slice *slice, const sf_problem *problem,
                                 const int32_t *hint, sf_budget *budget) {
  return slice->context->nest(slice, (sf_question){.problem = problem, .hint = hint}, budget);
}

/* Advances until the search ends or has done about `work`. */
static inline void sf_search_for(sf_search *search, int64_t work, sf_budget *budget) {
  sf_budget share = sf_budget_share(budget, work);
  while (sf_may_continue(&share) && search->advance(search, &share)) {
  }
  budget->spent += share.spent;
}

/* Accepts a pointer to NULL, and leaves one. */
static inline void sf_search_close(sf_search **search) {
  if (*search)
    (*search)->close(*search);
  *search = NULL;
}
