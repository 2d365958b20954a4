/* The plan for a problem that is too large for the exact methods alone: which engine has the next
 * round. See engines/engine.h for rounds and lanes. */
#pragma once

#include "solve/standing.h"

typedef struct sf_search sf_search;

/* Borrows `tracks` and `standing`. NULL if memory ran out. */
sf_search *sf_search_new(const sf_tracks *tracks, sf_standing *standing, sf_effort *effort);

/* Returns the number of lanes. A round with any must be run and closed. */
int32_t sf_search_open_round(sf_search *search, int32_t threads, sf_effort *effort);
void sf_search_run_lane(sf_search *search, int32_t lane, sf_effort *effort);
void sf_search_close_round(sf_search *search, sf_effort *effort);

void sf_search_free(sf_search *search);
