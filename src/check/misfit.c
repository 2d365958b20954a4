#include "check/misfit.h"

#include "base/numbers.h"
#include "base/text.h"
#include "check/eligibility.h"
#include "check/kinds.h"
#include "check/wording.h"

enum { MOST_TAGS_NAMED = 6 };

static bool has_tag(const slotfit_model *model, int32_t machine, int32_t tag) {
  const sf_tag_set *set = &model->tag_sets[model->machines[machine].tag_set];
  for (int32_t index = 0; index < set->count; index++)
    if (set->tags[index] == tag)
      return true;
  return false;
}

/* The row's needs that `machine` lacks; all of them for SLOTFIT_NO_MACHINE. */
static void say_tags(sf_phrase *phrase, const slotfit_model *model, int32_t row, int32_t machine) {
  const sf_tag_set *needs = &model->tag_sets[model->rows[row].needs];
  int32_t tags[MOST_TAGS_NAMED];
  int32_t count = 0;
  for (int32_t index = 0; index < needs->count; index++)
    if ((machine < 0 || !has_tag(model, machine, needs->tags[index])) && count++ < MOST_TAGS_NAMED)
      tags[count - 1] = needs->tags[index];
  sf_say(phrase, count == 1 ? "the tag " : machine < 0 ? "all of the tags " : "the tags ");
  for (int32_t index = 0; index < SF_MIN(count, MOST_TAGS_NAMED); index++) {
    sf_say_separator(phrase, index, count);
    sf_say_name(phrase, model->tag_names[tags[index]]);
  }
  if (count > MOST_TAGS_NAMED)
    sf_say_format(phrase, " and %d more", count - MOST_TAGS_NAMED);
}

/* The first closure that ends after `time`; there must be one. */
static sf_span closure_after(const sf_machine *machine, int64_t time) {
  int32_t low = 0;
  for (int32_t high = machine->closure_count - 1; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (machine->closures[middle].end > time)
      high = middle;
    else
      low = middle + 1;
  }
  return machine->closures[low];
}

static void say_lock(sf_phrase *phrase, const slotfit_model *model, int32_t job) {
  sf_say(phrase, "it is locked to ");
  sf_say_current(phrase, model, job);
}

/* For a machine that is off work or closed during some meeting. */
static void say_hours(sf_phrase *phrase, const slotfit_model *model, int32_t job,
                      const sf_choice *choice, const sf_machine *host) {
  sf_stay stay = {sf_choice_span(model, choice), job, 0};
  while (sf_checked_hours(host, stay.span) == SF_FITS)
    stay.span = sf_meeting(model, job, sf_choice_span(model, choice), ++stay.meeting);
  const bool closed = sf_checked_hours(host, stay.span) == SF_CLOSED;
  sf_say(phrase, closed ? " is closed " : " has no working window that lasts ");
  sf_say_span(phrase, model, closed ? closure_after(host, stay.span.start) : stay.span);
  if (sf_meetings_of(model, job) > 1) {
    sf_say(phrase, ", which rules out ");
    sf_say_stay(phrase, model, stay, job);
  }
}

void sf_say_misfit(sf_phrase *phrase, const slotfit_model *model, int32_t job, int32_t machine) {
  const sf_choice *choice = sf_checked_choice(model, job, machine);
  const sf_fit fit = sf_checked_fit(model, job, choice, machine);
  if (fit == SF_LOCKED_ELSEWHERE) {
    say_lock(phrase, model, job);
    return;
  }
  sf_say_name(phrase, model->machines[machine].name);
  if (!choice) {
    sf_say(phrase, " is not among its machines");
  } else if (fit == SF_LACKS_TAG) {
    sf_say(phrase, " lacks ");
    say_tags(phrase, model, choice->row, machine);
  } else if (fit == SF_TOO_SMALL) {
    sf_say_format(phrase, " has a capacity of %s, and its size is %s",
                  SF_DECIMAL_TEXT(model->machines[machine].capacity, model->size_places),
                  SF_DECIMAL_TEXT(model->rows[choice->row].size, model->size_places));
  } else {
    say_hours(phrase, model, job, choice, &model->machines[machine]);
  }
}

/* The machine that passes the most tests, and of those too small, the largest. */
typedef struct {
  sf_fit fit;
  int32_t machine, row;
  int32_t count; /* of machines that fail the same test */
  bool same_needs;
} nearest_miss;

static nearest_miss find_nearest_miss(const slotfit_model *model, const int32_t *kind_ends,
                                      int32_t job) {
  nearest_miss nearest = {.fit = SF_NOT_LISTED};
  for (int32_t index = 0; index < model->jobs[job].choice_count; index++) {
    const sf_choice *choice = &model->choices[model->jobs[job].first_choice + index];
    const sf_range open = sf_open_machines(model, job, choice);
    for (int32_t machine = open.first; machine < sf_range_end(open); machine = kind_ends[machine]) {
      const sf_fit fit = sf_checked_fit(model, job, choice, machine);
      if (fit > nearest.fit && fit != SF_LOCKED_ELSEWHERE)
        nearest = (nearest_miss){fit, machine, choice->row, 0, true};
      if (fit != nearest.fit)
        continue;
      nearest.count += SF_MIN(kind_ends[machine], sf_range_end(open)) - machine;
      nearest.same_needs &= model->rows[choice->row].needs == model->rows[nearest.row].needs;
      if (fit == SF_TOO_SMALL &&
          model->machines[machine].capacity > model->machines[nearest.machine].capacity)
        nearest.machine = machine;
    }
  }
  return nearest;
}

void sf_say_no_machine(sf_phrase *phrase, const slotfit_model *model, const int32_t *kind_ends,
                       int32_t job) {
  const nearest_miss nearest = find_nearest_miss(model, kind_ends, job);
  const sf_job *about = &model->jobs[job];
  if (about->locked) {
    say_lock(phrase, model, job);
    sf_say(phrase, ", but ");
    sf_say_misfit(phrase, model, job, nearest.count ? nearest.machine : about->current.first);
    return;
  }
  if (nearest.count == 0) {
    sf_say(phrase, "no machine is listed for it");
    return;
  }
  sf_say(phrase, nearest.count == model->machine_count ? "no machine"
                 : nearest.fit == SF_LACKS_TAG         ? "none of its machines"
                                                       : "no suitable machine");
  if (nearest.fit == SF_LACKS_TAG && nearest.same_needs) {
    sf_say(phrase, " has ");
    say_tags(phrase, model, nearest.row, SLOTFIT_NO_MACHINE);
    return;
  }
  sf_say(phrase, nearest.fit == SF_LACKS_TAG         ? " has the tags that it needs: "
                 : nearest.fit == SF_TOO_SMALL       ? " is large enough: "
                 : nearest.fit == SF_OUTSIDE_WINDOWS ? " is at work for all of it: "
                                                     : " is clear of closures: ");
  sf_say_misfit(phrase, model, job, nearest.machine);
}
