/* What is known of a problem while it is being solved. */
#pragma once

#include "solve/effort.h"
#include "solve/tracks.h"

/* The best plan so far, which may still leave out required jobs, and the tightest bound. */
typedef struct {
  int32_t *plan;
  sf_wide value, bound; /* SF_NO_VALUE: no full plan yet; none exists */
  sf_wide needed;       /* plans worth less cannot reach the target */
} sf_standing;

/* The least value that is still worth looking for. */
static inline sf_wide sf_wanted(const sf_standing *standing) {
  return SF_MAX(standing->value + 1, standing->needed);
}

static inline bool sf_is_open(const sf_standing *standing) {
  return sf_wanted(standing) <= standing->bound;
}

static inline void sf_tighten(sf_standing *standing, sf_wide bound) {
  standing->bound = SF_MIN(standing->bound, bound);
}

/* Takes from a valid plan whatever it does better. */
void sf_offer_plan(sf_standing *standing, const sf_tracks *tracks, const int32_t *plan,
                   sf_effort *effort);
