/* Patterns: the meetings of a unit as some machine would hold them. Most units have one. */
#pragma once

#include "base/sort.h"
#include "solve/core/ties.h"

#define SF_NO_PATTERN (-1)

/* A meeting of one of a unit's members. */
typedef struct {
  sf_span span, hold;
  int32_t job, number;
} sf_held_meeting;

/* Start one as `{.model = model, .arena = sf_budget_arena(budget)}`, and free the arena. */
typedef struct {
  const slotfit_model *model;
  sf_arena arena;
  int32_t count, private_slots;
  int32_t *first;        /* meeting of each pattern, and one more entry */
  int32_t *private_slot; /* of each pattern, counted from 1; or 0 */
  sf_held_meeting *meetings, *unsorted;
  sf_keyed *order;
  int64_t first_room, slot_room, meeting_room, unsorted_room, order_room;
} sf_patterns;

/* The pattern of these jobs with these choices, on a machine with this buffer. The latest is used
 * again if it is the same and not older than `oldest`. SF_NO_PATTERN if its holds overlap, or
 * memory ran out. */
int32_t sf_add_pattern(sf_patterns *patterns, const int32_t *jobs, const sf_choice *const *choices,
                       int32_t count, int64_t buffer, int32_t oldest);

/* Makes sure that the patterns from `first` on clash with each other, and each with itself. */
void sf_make_exclusive(sf_patterns *patterns, int32_t first);

/* Fills the ties' visits. False if memory ran out. */
bool sf_make_visits(const sf_patterns *patterns, sf_arena *arena, sf_ties *ties);

/* All but its `order`. */
sf_visit sf_visit_for(const slotfit_model *model, const sf_held_meeting *meeting);
