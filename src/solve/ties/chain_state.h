/* What ejection chains work on: a board, each job's options by loss, the parties that wait for a
 * place, and a trail of moves to undo. */
#pragma once

#include "solve/ties/board.h"

typedef struct {
  float loss; /* against the job's best */
  int32_t option;
} sf_ranked_option;

typedef struct {
  int32_t job, option, shelf; /* as the job was before */
  float loss;
} sf_chain_step;

typedef struct {
  double stake;    /* what is lost if its party stays out */
  double hardness; /* likewise if it is needed, in typical stakes */
  float loss;      /* of its present option */
  bool is_ranked, is_needed;
  int32_t waits_at;    /* in `waiting`, if it is the first of a party that is not placed; or -1 */
  int64_t moved, seen; /* the last chain that placed it, and the last look that met it */
} sf_chained_job;

typedef struct {
  sf_board board;
  sf_random random;
  sf_chained_job *jobs;
  sf_ranked_option *ranked; /* by job, best first, once it is ranked */
  float *crowding;          /* of each pool, from 0 to 1; the least wanted is taken on a tie */
  double typical_stake, typical_loss;
  int64_t allowance; /* the most to spend on machines */

  /* The parties that are not placed: those that are needed from the front, the rest from the back.
   */
  int32_t *waiting, needed_count, optional_count;
  double missing; /* the hardness of the needed ones */

  sf_chain_step *steps;
  int32_t *queue, *victims, step_count, queue_count, victim_count;
  int64_t step_room, chain, look;
  double price; /* in this chain, of putting out a typical stake */
} sf_chains;

/* False if memory ran out, as below. */
bool sf_chains_start(sf_chains *c, const sf_problem *problem, uint64_t seed, sf_arena *arena);

/* Takes a valid plan. Its required parties are needed, and with `keeps_all` its placed ones too. */
bool sf_chains_load(sf_chains *c, const int32_t *plan, bool keeps_all);

/* Leaves out the parties that use a shelf. */
void sf_chains_clear(sf_chains *c, int32_t shelf);

void sf_chains_rank(sf_chains *c, int32_t job);

#define SF_NOWHERE ((sf_ranked_option){0, SF_LEFT_OUT})

/* These two leave steps on the trail. The shelf must have room. */
bool sf_chains_move(sf_chains *c, int32_t job, sf_ranked_option to, int32_t shelf);
bool sf_chains_leave_out(sf_chains *c, int32_t job); /* with its party */

/* Back to the first so many steps. */
void sf_chains_undo(sf_chains *c, int32_t kept);
