/* The plan for a problem that is too large for the exact methods alone. It works in rounds. Within
 * one, each lane works on its own copy of the standing, so lanes can run on different threads and a
 * run still repeats. */
#pragma once

#include "solve/standing.h"

typedef struct sf_search sf_search;

/* Prices the problem and finds a first good plan, on up to `threads` threads. The search borrows
 * `tracks` and `standing`. NULL if memory ran out. */
sf_search *sf_search_start(const sf_tracks *tracks, sf_standing *standing, int32_t threads,
                           sf_effort *effort);

/* Returns the number of lanes in this round. */
int32_t sf_search_open_round(sf_search *search, int32_t threads, sf_effort *effort);
void sf_search_run_lane(sf_search *search, int32_t lane, sf_effort *effort);
void sf_search_close_round(sf_search *search, sf_effort *effort);

void sf_search_free(sf_search *search);
