/* The columns that may enter a basis. Dear columns seldom do within a few iterations, so only the
 * cheapest are priced at each. They are packed in blocks, whose rows are interleaved and padded to
 * one length, so that pricing has no branch to mispredict. */
#pragma once

#include "solve/core/budget.h"
#include "solve/partition/partition.h"

enum { SF_ENTRANT_BLOCK = 8 };

/* As a reduced cost, it rules a column out. */
#define SF_NEVER_ENTERS 1e30F

typedef struct {
  int32_t count;
  float horizon; /* no column that was left out has a lower reduced cost; infinite if none was */
  int32_t *columns;
  float *reduced;
  float *slope;
  int32_t *first; /* of each block in `rows`, and one more entry */
  uint16_t *rows;
  int64_t *exact; /* scratch, for reduced costs in integers */
} sf_entrants;

/* With room for these columns, or any of them in the same order. Test the arena afterwards. */
sf_entrants sf_entrants_new(const sf_partition *partition, const int32_t *columns, int32_t count,
                            sf_arena *arena);

/* Once the first four fields are filled in, keeps about `room` of the cheapest and lays out their
 * rows. Few reduced costs are over `gap`. */
void sf_pack_entrants(sf_entrants *entrants, const sf_partition *partition, int32_t room, float gap,
                      sf_budget *budget);

/* Finds how fast each reduced cost falls as the duals move along `direction`, times `scale`, and
 * gives the work of an iteration. */
int64_t sf_find_slopes(sf_entrants *entrants, const float *direction, float scale);
