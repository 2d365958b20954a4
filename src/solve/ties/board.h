/* A plan under ties that changes job by job, with who holds each slot. A shelf is one machine, or
 * all the copies of a pool where counting them says all. It knows nothing of lanes. */
#pragma once

#include "solve/core/ties.h"

#define SF_NO_SHELF (-1)

typedef struct {
  uint64_t bits;
  int32_t word;
} sf_slot_word;

typedef struct {
  int32_t pool, copies, jobs;
  uint64_t *full;  /* a bit for each slot; NULL until the shelf is first used */
  int32_t *load;   /* of each slot, if it has several copies */
  int32_t *owners; /* `copies` for each slot */
} sf_shelf;

typedef struct {
  int32_t first, count;
  int32_t in_reach; /* the shelves that have been used, and one more */
} sf_pool_shelves;

typedef struct {
  const sf_problem *problem;
  sf_arena *arena;
  int32_t *first_word; /* of each pattern, and one more entry */
  sf_slot_word *words;
  sf_shelf *shelves;
  sf_pool_shelves *pools;
  int32_t shelf_count;
  int32_t *option, *shelf; /* of each job */
  int32_t *placed;         /* of each party, at its first job: how many of its jobs are */
  int32_t *first_bonus;    /* of each job, and one more entry */
  int32_t broken;          /* parties that are placed in part */
  int64_t spent;           /* on machines */
  sf_wide value;           /* as if nothing were required or broken */
  int64_t work;            /* for the caller to spend */
} sf_board;

/* An empty board; with `singly`, every shelf is one machine. False if memory ran out. */
bool sf_board_start(sf_board *board, const sf_problem *problem, bool singly, sf_arena *arena);

/* The shelf must have room. False, with nothing placed, if memory ran out. */
bool sf_board_place(sf_board *board, int32_t option, int32_t shelf);
void sf_board_remove(sf_board *board, int32_t job);

/* The shelf of a job in a plan. */
int32_t sf_shelf_in_plan(const sf_board *board, const int32_t *plan, int32_t job);

/* These two are false if memory ran out. `state` is the board's `option`, which `shelf` follows, or
 * a copy of both. */
bool sf_board_load(sf_board *board, const int32_t *plan);
bool sf_board_save(const sf_board *board, const int32_t *state, int32_t *plan);

/* The slots of this word that cannot be claimed on `shelf` by an option of `pool`, which is its own
 * or blocks it. */
static inline uint64_t sf_taken_slots(const sf_board *board, const sf_shelf *shelf, int32_t pool,
                                      sf_slot_word word) {
  const uint64_t taken = shelf->full[word.word] & word.bits;
  const int32_t shared = board->problem->ties->shared_slots - 64 * word.word;
  return shelf->pool == pool || shared >= 64 ? taken
         : shared > 0                        ? taken & (((uint64_t)1 << shared) - 1)
                                             : 0;
}

bool sf_board_has_room(sf_board *board, int32_t option, int32_t shelf);
