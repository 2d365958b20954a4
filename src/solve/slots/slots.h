/* The other relaxation: keep "each job at most once", and charge rent for time in a pool instead. A
 * slot is a moment at which a pool has more options than copies. For any rents, each job's best
 * profit plus the rent of every copy in every slot bounds all plans. It suits pools of many copies,
 * where job prices settle slowly. What a plan falls short of the bound again splits into losses:
 * each job's forgone profit, and the rent of each copy left idle. Units are those of sf_prices. */
#pragma once

#include "solve/prices.h"

typedef struct {
  int32_t first, end;
} sf_slot_range;

typedef struct {
  const sf_tracks *tracks;
  int32_t shift, count;
  sf_wide highest;        /* the greatest rent; it keeps every sum within sf_wide */
  double tie_breaker;     /* the most by which a corner may favour one of two tied options */
  double typical;         /* weight, shifted */
  int32_t *first_slot;    /* of each pool, and one more entry */
  int32_t *time, *copies; /* of each slot */
  sf_slot_range *range;   /* of each option */
  int64_t incidences;     /* the sum of all ranges' lengths */
  sf_wide *rent;
  sf_wide *rent_before; /* each slot, and one more entry */
  sf_wide *profit;      /* each job's best, counting 0 for being left out if it may be */
  sf_wide bound;
} sf_slots;

/* With every rent zero, evaluated. Every job has an option. False if memory ran out. */
bool sf_slots_new(const sf_tracks *tracks, sf_arena *arena, sf_slots *slots);

/* Clamps each rent into its valid range, then computes `rent_before`, `profit` and `bound`. */
void sf_slots_evaluate(sf_slots *slots);

/* The bound on plan values when every plan loses at least `loss`; SF_NO_VALUE if none exists. */
static inline sf_wide sf_slots_value_bound(const sf_slots *slots, sf_wide loss) {
  return slots->bound < loss ? SF_NO_VALUE : (slots->bound - loss) >> slots->shift;
}

/* Fills `load`, which has one entry more than there are slots, and tells whether the plan is valid.
 */
bool sf_slots_load(const sf_slots *slots, const int32_t *plan, int32_t *load);

/* `option` may be SF_LEFT_OUT, which occupies nothing. */
static inline sf_slot_range sf_slots_of(const sf_slots *slots, int32_t option) {
  return option == SF_LEFT_OUT ? (sf_slot_range){0, 0} : slots->range[option];
}

static inline sf_wide sf_option_profit(const sf_slots *slots, int32_t option) {
  if (option == SF_LEFT_OUT)
    return 0;
  const sf_slot_range range = slots->range[option];
  return (slots->tracks->problem->options[option].weight << slots->shift) -
         slots->rent_before[range.end] + slots->rent_before[range.first];
}
