#include "check/room.h"

#include "base/text.h"
#include "check/eligibility.h"
#include "check/kinds.h"
#include "check/wording.h"

static bool suits_all(const sf_trial *trial, int32_t job, int32_t machine) {
  const slotfit_model *model = trial->model;
  while (job >= 0 &&
         sf_checked_fit(model, job, sf_checked_choice(model, job, machine), machine) == SF_FITS)
    job = sf_unit_link(trial->ties, job).next;
  return job < 0;
}

/* A machine that is free at the time tells more than one that is taken. */
static void note(sf_room *room, const sf_breach *obstacle) {
  int32_t at = SF_MIN(room->suitable - room->free - 1, SF_MOST_OBSTACLES);
  for (; at > 0 && obstacle->kind != SF_BREACH_CLASH &&
         room->obstacles[at - 1].kind == SF_BREACH_CLASH;
       at--)
    if (at < SF_MOST_OBSTACLES)
      room->obstacles[at] = room->obstacles[at - 1];
  if (at < SF_MOST_OBSTACLES)
    room->obstacles[at] = *obstacle;
}

/* Whether a trial is sure to fail, with an obstacle that would not be noted. */
static bool is_foregone(const sf_trial *trial, const sf_applicant *applicant, int32_t machine,
                        const sf_room *room) {
  const sf_refusal *refusal = &trial->refusals[machine];
  const bool beside = room->mode != SF_TRY_ALONE;
  if (room->suitable - room->free <= SF_MOST_OBSTACLES)
    return false;
  if (beside && sf_spans_overlap(refusal->held, applicant->hold))
    return true;
  if (room->obstacles[SF_MOST_OBSTACLES - 1].kind == SF_BREACH_CLASH)
    return false;
  /* Any other stay might be the way there. */
  const bool is_single = trial->pending_count == 0 &&
                         sf_meetings_of(trial->model, room->unit) == 1 &&
                         sf_unit_link(trial->ties, room->unit).next < 0;
  return sf_exceeds_limit(refusal, applicant, beside) ||
         (beside && is_single &&
          sf_is_out_of_reach(trial->model, machine, refusal, &applicant->stay));
}

static void try_machine(sf_trial *trial, const sf_applicant *applicant, int32_t machine,
                        int32_t *schedule, sf_room *room) {
  sf_breach obstacle;
  if (!suits_all(trial, sf_unit_link(trial->ties, room->unit).next, machine))
    return;
  room->suitable++;
  if (is_foregone(trial, applicant, machine, room))
    return;
  if (!sf_try_unit(trial, room->unit, machine, room->mode, &obstacle)) {
    note(room, &obstacle);
    return;
  }
  for (int32_t job = room->unit; room->mode == SF_TRY_AND_KEEP && job >= 0;
       job = sf_unit_link(trial->ties, job).next)
    schedule[sf_seat(trial->model, job, room->free)] = machine;
  room->free++;
}

bool sf_find_room(sf_trial *trial, const int32_t *kind_ends, int32_t unit, sf_trial_mode mode,
                  int32_t *schedule, sf_room *room) {
  const slotfit_model *model = trial->model;
  const int32_t needed = sf_seats_of(model, unit);
  *room = (sf_room){.unit = unit, .mode = mode, .odd_job = unit};
  while (room->odd_job >= 0 && sf_seats_of(model, room->odd_job) == needed)
    room->odd_job = sf_unit_link(trial->ties, room->odd_job).next;
  for (int32_t index = 0; room->odd_job < 0 && index < model->jobs[unit].choice_count; index++) {
    const sf_choice *choice = &model->choices[model->jobs[unit].first_choice + index];
    const sf_range open = sf_open_machines(model, unit, choice);
    const sf_applicant applicant = sf_applicant_of(model, unit, choice);
    for (int32_t first = open.first; first < sf_range_end(open); first = kind_ends[first]) {
      if (sf_checked_fit(model, unit, choice, first) != SF_FITS)
        continue;
      for (int32_t machine = first; machine < SF_MIN(kind_ends[first], sf_range_end(open));
           machine++) {
        try_machine(trial, &applicant, machine, schedule, room);
        if (room->free == needed)
          return true;
      }
    }
  }
  return false;
}

/* Two jobs of the unit that are locked to different machines, if there are such. */
static void say_locks(sf_phrase *phrase, const slotfit_model *model, const sf_label_links *ties,
                      int32_t unit) {
  int32_t first = -1;
  for (int32_t job = unit; job >= 0; job = sf_unit_link(ties, job).next) {
    if (!model->jobs[job].locked)
      continue;
    first = first < 0 ? job : first;
    if (sf_checked_current(model, first, model->jobs[job].current.first))
      continue;
    sf_say_format(phrase, ": %s is locked to ", SF_EXCERPT(model->jobs[first].name));
    sf_say_current(phrase, model, first);
    sf_say_format(phrase, ", and %s to ", SF_EXCERPT(model->jobs[job].name));
    sf_say_current(phrase, model, job);
    return;
  }
}

/* "it", "a" or "the jobs with the same-machine label X". */
static void say_unit(sf_phrase *phrase, const slotfit_model *model, const sf_label_links *ties,
                     int32_t unit, int32_t subject) {
  if (sf_unit_link(ties, unit).next < 0) {
    sf_say_job(phrase, model, unit, subject);
    return;
  }
  sf_say(phrase, "the jobs with ");
  sf_say_label(phrase, model, unit, SF_SAME_MACHINE);
}

static void say_shortage(sf_phrase *phrase, const slotfit_model *model, const sf_label_links *ties,
                         const sf_room *room, int32_t subject) {
  const int32_t needed = sf_seats_of(model, room->unit);
  const bool alone = room->mode == SF_TRY_ALONE;
  const bool several = sf_unit_link(ties, room->unit).next >= 0;
  if (needed == 1) {
    sf_say(phrase, alone ? "no machine could ever take " : "no machine has room for ");
    sf_say(phrase, several ? "all " : "");
    say_unit(phrase, model, ties, room->unit, subject);
    return;
  }
  say_unit(phrase, model, ties, room->unit, subject);
  sf_say_format(phrase, " need%s %d machines, and ", several ? "" : "s", needed);
  if (room->free > 0)
    sf_say_format(phrase, "only %d", room->free);
  else
    sf_say(phrase, "none");
  sf_say(phrase, alone ? " could ever serve" : room->free > 1 ? " have room" : " has room");
}

void sf_say_no_room(sf_phrase *phrase, const slotfit_model *model, const sf_label_links *ties,
                    const sf_room *room, int32_t subject) {
  const int32_t count = room->suitable - room->free;
  const sf_breach *first = &room->obstacles[0];
  if (room->odd_job >= 0) {
    say_unit(phrase, model, ties, room->unit, subject);
    sf_say_format(phrase, " differ in the machines that they need: %d for %s, and %d for %s",
                  sf_seats_of(model, room->unit), SF_EXCERPT(model->jobs[room->unit].name),
                  sf_seats_of(model, room->odd_job), SF_EXCERPT(model->jobs[room->odd_job].name));
    return;
  }
  say_shortage(phrase, model, ties, room, subject);
  if (room->suitable == 0)
    say_locks(phrase, model, ties, room->unit);
  /* Its own meetings that overlap would do so on every machine. */
  const bool once = count > 0 && room->mode == SF_TRY_ALONE && first->kind == SF_BREACH_CLASH;
  for (int32_t at = 0; at < SF_MIN(count, once ? 1 : SF_MOST_OBSTACLES); at++) {
    sf_say(phrase, at ? "; " : ": ");
    sf_say_obstacle(phrase, model, &room->obstacles[at], subject);
  }
  if (count > SF_MOST_OBSTACLES && !once)
    sf_say(phrase, "; and others");
}
