#include "read/doubts/spellings.h"

#include "read/rules/columns.h"

#include <stdio.h>
#include <string.h>

enum { MOST_PLACES_NAMED = 4, NEAR_MISS_SIZE = 2 * SF_EXCERPT_SIZE + 80 };

/* Words the first two names that differ only in case or spaces; `words` stays as it is if none do.
 */
static slotfit_code find_near_miss(sf_reader *reader, sf_naming naming,
                                   char words[NEAR_MISS_SIZE]) {
  const sf_names *exact = &reader->draft.names[naming];
  sf_names folded = {.arena = &reader->draft.scratch, .folded = true};
  for (int32_t at = 0; at < exact->count; at++) {
    const sf_name *name = &exact->entries[at];
    const sf_name *first = sf_names_intern(&folded, name->key, (size_t)name->size, at);
    if (!first)
      return sf_fail_memory(reader->error);
    if (first->value != at) {
      (void)snprintf(words, NEAR_MISS_SIZE,
                     "\"%s\" and \"%s\" differ only in case or spaces, yet are two %s",
                     SF_EXCERPT(first->key), SF_EXCERPT(name->key),
                     naming == SF_PLACE_NAMES ? "places" : "labels");
      break;
    }
  }
  return SLOTFIT_OK;
}

slotfit_code sf_doubt_labels(sf_reader *reader) {
  for (sf_naming naming = 0; naming < SF_PLACE_NAMES; naming++) {
    const sf_rule_column rule =
        naming == SF_SAME_MACHINE_NAMES ? SF_SAME_MACHINE_COLUMN : SF_ALL_OR_NONE_COLUMN;
    char near[NEAR_MISS_SIZE] = "";
    if (sf_reads_rule(reader, &reader->jobs, rule))
      SF_TRY(find_near_miss(reader, naming, near));
    if (*near)
      sf_draft_warn(&reader->draft, reader->draft.file, 0,
                    "under \"%s\", %s; if they are one, spell them alike",
                    SF_EXCERPT(reader->jobs.table.headers[reader->jobs.rules[rule]]), near);
  }
  return SLOTFIT_OK;
}

slotfit_code sf_doubt_spelt_places(sf_reader *reader, int32_t used) {
  sf_draft *draft = &reader->draft;
  const sf_travel *travel = &draft->model->travel;
  char near[NEAR_MISS_SIZE] = "";
  SF_TRY(find_near_miss(reader, SF_PLACE_NAMES, near));
  bool *mentioned = SF_NEW(&draft->scratch, bool, travel->place_count);
  if (!mentioned)
    return sf_fail_memory(reader->error);
  for (int64_t at = 0; at < draft->trip_count; at++)
    mentioned[draft->trips[at].from] = mentioned[draft->trips[at].trip.to] = true;
  char names[MOST_PLACES_NAMED * (SF_EXCERPT_SIZE + 4) + 32] = "";
  char *end = names;
  int32_t count = 0;
  for (int32_t place = 1; reader->travel.kind && place <= used; place++)
    if (!mentioned[place] && count++ < MOST_PLACES_NAMED)
      end = stpcpy(
          stpcpy(stpcpy(end, count > 1 ? ", \"" : "\""), SF_EXCERPT(travel->place_names[place])),
          "\"");
  if (count > MOST_PLACES_NAMED)
    (void)snprintf(end, sizeof names - (size_t)(end - names), " and %d more",
                   count - MOST_PLACES_NAMED);
  if (count > 0)
    sf_draft_warn(draft, draft->travel_file, 0,
                  "no trip mentions the place%s %s, so no machine can travel there or away; check "
                  "the spelling, which must be exact%s%s",
                  count > 1 ? "s" : "", names, *near ? ": " : "", near);
  else if (*near)
    sf_draft_warn(draft, reader->travel.kind ? draft->travel_file : draft->file, 0,
                  "%s; if they are one, spell them alike", near);
  return SLOTFIT_OK;
}
