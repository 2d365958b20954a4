/* Finding the groups of jobs that never compete with each other. */
#pragma once

#include "solve/tracks.h"

typedef struct {
  int32_t count;
  int32_t *first; /* of each group, and one more entry */
  int32_t *jobs;  /* group by group, ascending within each */
} sf_split;

/* Jobs compete where more `alive` options overlap than the pool has copies. A job without living
 * options is in no group. False if memory ran out. */
bool sf_split_jobs(const sf_tracks *tracks, const bool *alive, sf_arena *arena, sf_split *split);
