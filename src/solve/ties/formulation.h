/* A problem with ties as an integer program. A column places a job in a bank: the copies of a pool
 * where counting them says all, and otherwise one machine. */
#pragma once

#include "solve/core/budget.h"
#include "solve/core/ties.h"
#include "solve/mip/program.h"

#define SF_NO_COLUMN (-1)

typedef struct {
  int32_t pool, first_copy, copies;
  sf_range columns; /* that place jobs here, in order of job */
  int32_t used;     /* under costs: the column that counts its machines in use */
} sf_bank;

typedef struct {
  const sf_problem *problem;
  sf_program program;  /* its arena holds the rest too; its values lack sf_idle_value */
  sf_bank *banks;      /* in order of pool; a pool without options has none */
  int32_t *first_bank; /* of each pool, and one more entry */
  int32_t bank_count;
  int32_t placements;            /* the columns that place jobs, which come first */
  int32_t *option_of, *bank_of;  /* each of those */
  const int32_t *alike;          /* of each job; see alike.h */
  sf_term *terms;                /* room for any one row */
  struct sf_bank_routes *routes; /* of travel/, or NULL */
} sf_formulation;

/* About how many terms it would have. Plans worth less than `wanted` may be lost, here and below.
 */
double sf_formulation_size(const sf_problem *problem, sf_wide wanted, sf_budget *budget);

/* False if it failed. Free the program's arena either way. */
bool sf_formulate(const sf_problem *problem, sf_wide wanted, sf_budget *budget,
                  sf_formulation *formulation);

/* Names only the machines of banks that have one. */
void sf_options_of_solution(const sf_formulation *formulation, const int64_t *solution,
                            int32_t *plan);

/* False if memory ran out. */
bool sf_plan_of_solution(const sf_formulation *formulation, const int64_t *solution, int32_t *plan);

/* claim_rows.c: no slot is claimed more often than a bank, or a clique of blocks, allows. */
bool sf_add_claim_rows(sf_formulation *formulation, sf_budget *budget);
