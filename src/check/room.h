/* Whether enough machines have room for a unit, and if not, what is in the way. */
#pragma once

#include "check/phrase.h"
#include "check/trial.h"

#define SF_MOST_OBSTACLES 3

typedef struct {
  int32_t unit;
  sf_trial_mode mode;
  int32_t odd_job;        /* one that needs another number of machines than the first; or -1 */
  int32_t suitable, free; /* machines that are eligible for every job, and those with room */
  sf_breach obstacles[SF_MOST_OBSTACLES]; /* on the first of the others, a plain clash last */
} sf_room;

/* Stops once it has the machines that the unit needs. Under SF_TRY_AND_KEEP it writes them into
 * the seats of `schedule`, which may otherwise be NULL. `kind_ends` is from sf_kind_ends. */
bool sf_find_room(sf_trial *trial, const int32_t *kind_ends, int32_t unit, sf_trial_mode mode,
                  int32_t *schedule, sf_room *room);

/* For a unit without room. The job `subject` is "it", and
 * with -1 none is. */
void sf_say_no_room(sf_phrase *phrase, const slotfit_model *model, const sf_label_links *ties,
                    const sf_room *room, int32_t subject);
