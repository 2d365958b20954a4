/* Branch and cut on a core: the arcs that lose least at the best prices. A plan that uses any other
 * falls short of the Lagrangian bound by that arc's loss, so a large enough core proves the
 * optimum.
 */
#pragma once

#include "solve/mip/search.h"
#include "solve/travel/pricing.h"

/* It must not be copied. */
typedef struct {
  sf_program program; /* its arena holds the rest too; its first columns are the arcs */
  const sf_routing *routing;
  sf_network network;
  sf_mip *mip;
  sf_wide offset;  /* from the program's values to the problem's */
  sf_wide outside; /* no plan that leaves the core is worth more */
  sf_wide offered;
  int32_t *flow, *plan;
} sf_core_search;

/* Over about `arcs` arcs, or fewer if those hold every wanted plan. False if the run ended; it must
 * be closed either way. */
bool sf_core_open(sf_core_search *core, const sf_routing *routing, sf_wide wanted, double arcs,
                  sf_budget *budget);

/* Works for a slice, and offers any better plan and bound. Gives whether the core is exhausted. */
bool sf_core_advance(sf_core_search *core, sf_incumbent *incumbent, int64_t work,
                     sf_budget *budget);

/* Takes an sf_core_search, or an engine's state that begins with one, and leaves it zeroed. */
void sf_core_close(void *state);
