#include "check/reasons.h"

#include "check/eligibility.h"
#include "check/kinds.h"
#include "check/misfit.h"
#include "check/prospects.h"
#include "check/wording.h"

#include <stdlib.h>

struct sf_reasons {
  sf_arena arena;
  const slotfit_result *result;
  sf_lanes lanes;
  int32_t *kind_ends;
  sf_holders *holders; /* NULL if no job is left out */
  sf_prospects prospects;
};

static bool prepare(sf_reasons *reasons) {
  const slotfit_model *model = reasons->result->model;
  const int32_t *schedule = reasons->result->schedule;
  if (!schedule || reasons->result->totals.placed == model->job_count)
    return true;
  reasons->kind_ends = sf_kind_ends(model, &reasons->arena);
  if (!reasons->kind_ends || !sf_lanes_build(model, schedule, &reasons->arena, &reasons->lanes))
    return false;
  reasons->holders =
      sf_find_holders(model, schedule, &reasons->lanes, reasons->kind_ends, &reasons->arena);
  return reasons->holders &&
         sf_find_prospects(reasons->result, &reasons->lanes, reasons->kind_ends, reasons->holders,
                           &reasons->arena, &reasons->prospects);
}

const sf_reasons *sf_reasons_of(const slotfit_result *result) {
  _Atomic(sf_reasons *) *kept = &((slotfit_result *)result)->reasons;
  sf_reasons *earlier = atomic_load(kept);
  if (earlier)
    return earlier;
  sf_reasons *reasons = calloc(1, sizeof *reasons);
  if (!reasons)
    return NULL;
  reasons->result = result;
  if (prepare(reasons) && atomic_compare_exchange_strong(kept, &earlier, reasons))
    return reasons;
  sf_reasons_free(reasons);
  return earlier;
}

void sf_reasons_free(sf_reasons *reasons) {
  if (reasons)
    sf_arena_free(&reasons->arena);
  free(reasons);
}

static void say_fit(sf_phrase *phrase, const sf_reasons *reasons, int32_t job, bool tied,
                    sf_prospect prospect) {
  static const char *const harms[SF_OBJECTIVE_KINDS] = {
      [SF_MACHINES] = ", but that would put another machine to use",
      [SF_SPARE] = ", but that would only add spare capacity",
      [SF_TRAVEL] = ", but that would only add travel",
      [SF_BALANCE] = ", but that would raise the greatest load"};
  const slotfit_model *model = reasons->result->model;
  sf_say(phrase, "it would fit on ");
  sf_say_seats(phrase, model, reasons->prospects.would, job);
  sf_say(phrase, tied ? ", with the jobs that are tied to it" : "");
  sf_say(phrase, prospect.kind == SF_PROSPECT_BETTER ? ", but the search ended first"
                 : prospect.kind == SF_PROSPECT_WORSE
                     ? harms[prospect.objective]
                     : ", but would add nothing to the objective there");
}

/* "R1 by a and b": at most `most` of the stays that clash with the job, up to the stay `last`. */
static void say_held(sf_phrase *phrase, const sf_reasons *reasons, int32_t job, int32_t machine,
                     int32_t last, int32_t most) {
  const slotfit_model *model = reasons->result->model;
  const sf_stay *stays = reasons->lanes.stays;
  const sf_span span = sf_choice_span(model, sf_checked_choice(model, job, machine));
  const sf_span hold = sf_hold_of(model, (sf_stay){span, job, 0}, machine);
  int32_t first = last;
  while (last - first + 1 < most && first > reasons->lanes.first[machine] &&
         sf_spans_clash(sf_hold_of(model, stays[first - 1], machine), hold, 0))
    first--;
  sf_say_name(phrase, model->machines[machine].name);
  sf_say(phrase, " by ");
  for (int32_t stay = first; stay <= last; stay++) {
    sf_say_separator(phrase, stay - first, last - first + 1);
    sf_say_name(phrase, model->jobs[stays[stay].job].name);
    if (!sf_spans_clash(stays[stay].span, span, 0))
      sf_say(phrase, " (within the buffer)");
  }
}

/* Writers ask for jobs in order, while a holder's name lies three scattered reads away. Each of
 * those is started a few jobs ahead. */
static inline __attribute__((always_inline)) void fetch_ahead(const sf_reasons *reasons,
                                                              int32_t job) {
  enum { STRIDE = 4 };
  const slotfit_model *model = reasons->result->model;
  for (int32_t ahead = 1; ahead <= 3 && job + ahead * STRIDE < model->job_count; ahead++) {
    const sf_holders *holders = &reasons->holders[job + ahead * STRIDE];
    for (int32_t index = 0; index < SF_MIN(holders->count, SF_MOST_HOLDERS); index++) {
      const sf_stay *stay = &reasons->lanes.stays[holders->held[index].stay];
      __builtin_prefetch(ahead == 3   ? (const void *)stay
                         : ahead == 2 ? (const void *)&model->jobs[stay->job]
                                      : (const void *)model->jobs[stay->job].name);
    }
  }
}

static void say_holders(sf_phrase *phrase, const sf_reasons *reasons, int32_t job) {
  const sf_holders *holders = &reasons->holders[job];
  const int32_t named = SF_MIN(holders->count, SF_MOST_HOLDERS);
  sf_say(phrase, holders->count == 1 ? "its machine is taken: " : "its machines are taken: ");
  for (int32_t index = 0; index < named; index++) {
    if (index > 0)
      sf_say(phrase, ", ");
    say_held(phrase, reasons, job, holders->held[index].machine, holders->held[index].stay,
             SF_MOST_HOLDERS + 2 - SF_MIN(holders->count, SF_MOST_HOLDERS + 1));
  }
  if (holders->count > named)
    sf_say(phrase, ", and others");
}

static void say_stuck(sf_phrase *phrase, const sf_reasons *reasons, int32_t job) {
  if (reasons->holders[job].count)
    say_holders(phrase, reasons, job);
  else
    sf_say_no_machine(phrase, reasons->result->model, reasons->kind_ends, job);
}

/* How a job depends on another of its group. */
static void say_link(sf_phrase *phrase, const slotfit_model *model, int32_t job, int32_t other) {
  sf_label_kind kind = 0;
  while (kind < SF_LABEL_KINDS &&
         (sf_label_of(model, job, kind) == SF_UNTIED ||
          sf_label_of(model, job, kind) != sf_label_of(model, other, kind)))
    kind++;
  if (kind < SF_LABEL_KINDS) {
    sf_say(phrase, "it shares ");
    sf_say_label(phrase, model, job, kind);
    sf_say(phrase, " with ");
  } else {
    sf_say(phrase, "a chain of labels ties it to ");
  }
  sf_say_name(phrase, model->jobs[other].name);
  sf_say(phrase, ", which is left out: ");
}

static void say_apart(sf_phrase *phrase, const sf_reasons *reasons, int32_t job) {
  const slotfit_model *model = reasons->result->model;
  const sf_label_links *ties = &reasons->prospects.ties;
  const int32_t unit = sf_unit_link(ties, job).first;
  int32_t linked = unit; /* the job whose label links the unit to others */
  while (linked >= 0 && sf_label_of(model, linked, SF_ALL_OR_NONE) == SF_UNTIED)
    linked = sf_unit_link(ties, linked).next;
  if (linked < 0 || !ties->groups) {
    sf_say_format(phrase,
                  "it needs %d machines, but some with room block each other, and no way was found "
                  "around that",
                  sf_seats_of(model, job));
    return;
  }
  sf_say(phrase, "the jobs tied by ");
  sf_say_label(phrase, model, linked, SF_ALL_OR_NONE);
  sf_say(phrase, " have room one by one, but none was found for all of them together");
}

static void say_prospect(sf_phrase *phrase, const sf_reasons *reasons, int32_t job) {
  const slotfit_model *model = reasons->result->model;
  const sf_label_links *ties = &reasons->prospects.ties;
  const sf_link link = sf_group_link(ties, job);
  const sf_prospect prospect = reasons->prospects.of_group[link.first];
  const sf_room *room =
      prospect.kind == SF_PROSPECT_NO_ROOM ? &reasons->prospects.rooms[prospect.room] : NULL;
  if (room && sf_unit_link(ties, job).first == room->unit) {
    sf_say_no_room(phrase, model, ties, room, job);
  } else if (sf_is_stuck(model, reasons->holders, job)) {
    say_stuck(phrase, reasons, job);
  } else if (room) {
    say_link(phrase, model, job, prospect.job);
    sf_say_no_room(phrase, model, ties, room, -1);
  } else if (prospect.kind == SF_PROSPECT_STUCK) {
    say_link(phrase, model, job, prospect.job);
    say_stuck(phrase, reasons, prospect.job);
  } else if (prospect.kind == SF_PROSPECT_APART) {
    say_apart(phrase, reasons, job);
  } else {
    say_fit(phrase, reasons, job, link.first != job || link.next >= 0, prospect);
  }
}

const char *sf_reason(const sf_reasons *reasons, int32_t job, sf_phrase *phrase) {
  const slotfit_result *result = reasons->result;
  sf_phrase_start(phrase);
  if (reasons->holders)
    fetch_ahead(reasons, job);
  if (!result->schedule)
    sf_say(phrase, result->status == SLOTFIT_INFEASIBLE
                       ? "no schedule meets the requirements"
                       : "the search ended before it found a schedule");
  else if (!reasons->holders || result->schedule[job] != SLOTFIT_NO_MACHINE)
    return phrase->text;
  else if (reasons->prospects.of_group)
    say_prospect(phrase, reasons, job);
  else
    say_stuck(phrase, reasons, job);
  return phrase->text;
}
