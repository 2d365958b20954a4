/* Local search for a plan within a budget. Each machine in turn takes the jobs that are worth most
 * to it; jobs that stay unplaced grow dearer until some machine prefers them; and open machines are
 * exchanged for closed ones that would earn more. */
#pragma once

#include "solve/cover/roster.h"

typedef struct {
  sf_roster roster;
  int32_t turn;   /* the lane to refill next */
  int64_t credit; /* work that exchanges may still use */

  /* Scratch for estimating what closed machines would earn. */
  struct sf_offer *offers;
  int64_t offer_capacity;
  int32_t *last_offer; /* of each pool, or 0 */
  int32_t *bidders;    /* the pools that have an offer */
  sf_keyed *order;
} sf_repair;

bool sf_repair_init(sf_repair *repair, const sf_demand *demand, uint64_t seed, sf_arena *arena);

/* True once the roster has every job at a cost within `budget`, which is zero or more; false when
 * the allowance is spent. */
bool sf_repair_advance(sf_repair *repair, int64_t budget, sf_effort *effort);
