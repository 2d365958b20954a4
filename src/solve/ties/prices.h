/* Lagrangian relaxation of the slots. Each row of a track gets a price, and each job takes the
 * option that earns most after paying for its rows. At the best prices that is the bound of the
 * linear relaxation with pooled machines. It ignores lanes, so it is true under every rule.
 *
 * Prices come from iterative scaling: at a temperature, each job spreads over its options by their
 * profits, and a row's price moves by the logarithm of its load over its capacity. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"

typedef struct {
  sf_range rows;
  int32_t capacity;
  sf_wide cost; /* of each unit of that */
} sf_priced_track;

/* Summed along the rows, or as differences between them. */
typedef struct {
  double amount, count;
} sf_row_sums;

typedef struct {
  sf_wide *sums; /* along the rows */
  sf_wide total; /* the bound that they give */
} sf_exact_prices;

typedef struct {
  const sf_problem *problem;
  sf_priced_track *tracks;
  int32_t track_count, row_count;
  int32_t *first_run;    /* of each option, and one more entry */
  sf_slot_run *runs;     /* of rows */
  sf_wide *bonus;        /* of each party, at its first job: the most that it could get */
  double *weight;        /* of each option */
  double *share;         /* likewise: how much of it the latest round took */
  double *price, *ahead; /* of each row; the second with momentum */
  double *stiffness;     /* likewise */
  sf_row_sums *paid, *load;
  int32_t *first_live, *live; /* by job: the options that are not hopeless at this temperature */
  bool *in_play;              /* of each row: it has a price, or soon may */
  double *warmer;             /* the prices at the end of the last level */
  double typical;             /* worth of a job */
  double pace;                /* of the steps; 1 unless the prices have swung */
  int32_t shift;              /* exact prices are in units of 2^-shift */
  sf_exact_prices best, trial;
  sf_wide last_total; /* at the end of the last level */
} sf_slot_prices;

/* All prices start at zero. False if the run ended. */
bool sf_prices_start(sf_slot_prices *prices, const sf_problem *problem, sf_arena *arena,
                     sf_budget *budget);

/* So many rounds at one temperature. */
void sf_prices_scale(sf_slot_prices *prices, double temperature, int32_t rounds, sf_budget *budget);

/* To call each time that the temperature has halved. Gives the best bound so far. */
sf_wide sf_prices_end_level(sf_slot_prices *prices, sf_budget *budget);

/* The best `total`, for the plans that use each option and those that lack each job. */
void sf_prices_bound_choices(const sf_slot_prices *prices, sf_wide *if_taken, sf_wide *if_left);
