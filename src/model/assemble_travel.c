#include "model/assemble_travel.h"

#include "base/error.h"
#include "base/text.h"

/* The candidates are numbered in order of precedence: the trips as listed, their ways back, and a
 * free stay in each place. */
static sf_listed_trip candidate(const sf_draft *draft, int32_t number) {
  const int32_t count = (int32_t)draft->trip_count;
  if (number >= 2 * count)
    return (sf_listed_trip){.from = number - 2 * count + 1, .trip.to = number - 2 * count + 1};
  if (number < count)
    return draft->trips[number];
  const sf_listed_trip *there = &draft->trips[number - count];
  return (sf_listed_trip){
      there->trip.to, there->line, {there->from, there->trip.time, there->trip.cost}};
}

static int32_t place_of(const sf_draft *draft, int32_t number, bool origin) {
  const sf_listed_trip trip = candidate(draft, number);
  return origin ? trip.from : trip.trip.to;
}

/* A stable counting sort of the candidates, which are in their own order if `given` is NULL. Gives
 * NULL if memory ran out. */
static int32_t *sort_by_place(sf_draft *draft, const int32_t *given, int32_t count, bool origin) {
  const int32_t place_count = draft->model->travel.place_count;
  int32_t *next = SF_NEW(&draft->scratch, int32_t, place_count + 1);
  int32_t *sorted = SF_NEW_RAW(&draft->scratch, int32_t, count);
  if (!next || !sorted)
    return NULL;
  for (int32_t number = 0; number < count; number++)
    next[place_of(draft, number, origin) + 1]++;
  for (int32_t place = 1; place < place_count; place++)
    next[place] += next[place - 1];
  for (int32_t at = 0; at < count; at++) {
    const int32_t number = given ? given[at] : at;
    sorted[next[place_of(draft, number, origin)]++] = number;
  }
  return sorted;
}

static slotfit_code check_repeat(const sf_draft *draft, const sf_listed_trip *first,
                                 const sf_listed_trip *again) {
  if (first->trip.time == again->trip.time &&
      (first->trip.cost == again->trip.cost || first->trip.time == SLOTFIT_NO_WAY))
    return SLOTFIT_OK;
  const char *const *names = draft->model->travel.place_names;
  const char *from = SF_EXCERPT(names[first->from]);
  const char *to = SF_EXCERPT(names[first->trip.to]);
  if (again->line == 0)
    return sf_fail_at(draft->error, draft->travel_file, 0, 0,
                      "two different trips lead from \"%s\" to \"%s\"; give one", from, to);
  return sf_fail_at(draft->error, draft->travel_file, again->line, 0,
                    "the trip from \"%s\" to \"%s\" is also on line %d, with another time or cost; "
                    "remove one",
                    from, to, first->line);
}

static slotfit_code name_places(sf_draft *draft) {
  sf_travel *travel = &draft->model->travel;
  const sf_names *places = &draft->names[SF_PLACE_NAMES];
  travel->place_count = places->count + 1;
  travel->place_names = SF_NEW(&draft->model->arena, const char *, travel->place_count);
  if (!travel->place_names)
    return sf_fail_memory(draft->error);
  travel->place_names[SF_ANYWHERE] = "";
  for (int32_t at = 0; at < places->count; at++)
    travel->place_names[at + 1] =
        sf_draft_copy(draft, places->entries[at].key, (size_t)places->entries[at].size);
  return draft->model->arena.failed ? sf_fail_memory(draft->error) : SLOTFIT_OK;
}

slotfit_code sf_assemble_travel(sf_draft *draft) {
  slotfit_model *model = draft->model;
  sf_travel *travel = &model->travel;
  SF_TRY(name_places(draft));
  const int32_t count = 2 * (int32_t)draft->trip_count + travel->place_count - 1;
  const int32_t *by_goal = sort_by_place(draft, NULL, count, false);
  const int32_t *order = by_goal ? sort_by_place(draft, by_goal, count, true) : NULL;
  travel->first_trip = SF_NEW(&model->arena, int32_t, travel->place_count + 1);
  travel->trips = SF_NEW_RAW(&model->arena, sf_trip, count);
  if (!order || model->arena.failed)
    return sf_fail_memory(draft->error);
  sf_listed_trip winner = {.from = SF_ANYWHERE};
  int32_t kept = 0;
  for (int32_t at = 0; at < count; at++) {
    const sf_listed_trip next = candidate(draft, order[at]);
    if (next.from != winner.from || next.trip.to != winner.trip.to) {
      winner = next;
      if (next.trip.time != SLOTFIT_NO_WAY)
        travel->trips[kept++] = next.trip;
      travel->first_trip[next.from + 1] = kept; /* every place has a candidate */
    } else if (order[at] < draft->trip_count) {
      SF_TRY(check_repeat(draft, &winner, &next));
    }
  }
  sf_trip *fitted = sf_arena_resize(&model->arena, travel->trips, kept, sizeof *fitted);
  travel->trips = fitted;
  model->rules |= SF_HAS_TRAVEL;
  return fitted ? SLOTFIT_OK : sf_fail_memory(draft->error);
}
