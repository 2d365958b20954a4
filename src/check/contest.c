#include "check/contest.h"

#include "base/blanks.h"
#include "check/eligibility.h"
#include "check/kinds.h"
#include "check/misfit.h"
#include "check/room.h"

typedef struct {
  const int32_t *kind_ends;
  int32_t *reach; /* of each machine: the end of the longest usable run that starts there */
  sf_span hull, common;
} survey;

/* False if no machine can take the job. */
static bool survey_job(survey *s, const slotfit_model *model, int32_t job) {
  bool fits = false;
  for (int32_t index = 0; index < model->jobs[job].choice_count; index++) {
    const sf_choice *choice = &model->choices[model->jobs[job].first_choice + index];
    const sf_span span = sf_choice_span(model, choice);
    const sf_span last = sf_meeting(model, job, span, sf_meetings_of(model, job) - 1);
    const sf_range open = sf_open_machines(model, job, choice);
    for (int32_t first = open.first; first < sf_range_end(open); first = s->kind_ends[first]) {
      if (sf_checked_fit(model, job, choice, first) != SF_FITS)
        continue;
      fits = true;
      const int32_t end = SF_MIN(s->kind_ends[first], sf_range_end(open));
      s->reach[first] = SF_MAX(s->reach[first], end);
      s->hull = (sf_span){SF_MIN(s->hull.start, span.start), SF_MAX(s->hull.end, last.end)};
      s->common = (sf_span){SF_MAX(s->common.start, span.start), SF_MIN(s->common.end, span.end)};
    }
  }
  return fits;
}

static void say_verdict(const slotfit_result *result, sf_phrase *sentence) {
  sf_say_jobs(sentence, result->model, result->conflict, result->conflict_count);
  sf_say(sentence, result->conflict_count == 1   ? " cannot be placed: "
                   : result->conflict_count == 2 ? " cannot both be placed: "
                                                 : " cannot all be placed: ");
}

/* Looks among the groups of the conflict for a job or a unit that has no room in any schedule. */
static bool say_contradiction(const slotfit_result *result, sf_trial *trial, const survey *s,
                              sf_phrase *sentence) {
  const slotfit_model *model = result->model;
  const int32_t subject = result->conflict_count == 1 ? result->conflict[0] : -1;
  bool *seen = SF_NEW(trial->arena, bool, model->job_count); /* of each group */
  sf_room room;
  for (int32_t index = 0; seen && index < result->conflict_count; index++) {
    const int32_t group = sf_group_link(trial->ties, result->conflict[index]).first;
    for (int32_t job = group; !seen[group] && job >= 0; job = sf_group_link(trial->ties, job).next)
      if (sf_unit_link(trial->ties, job).first == job &&
          !sf_find_room(trial, s->kind_ends, job, SF_TRY_ALONE, NULL, &room)) {
        if (!trial->arena->failed)
          sf_say_no_room(sentence, model, trial->ties, &room, subject);
        return true;
      }
    seen[group] = true;
  }
  if (subject < 0 ||
      sf_find_room(trial, s->kind_ends, sf_unit_link(trial->ties, subject).first, SF_TRY_BESIDE,
                   NULL, &room) ||
      trial->arena->failed)
    return false;
  sf_say(sentence, "other jobs do not help, and by itself ");
  sf_say_no_room(sentence, model, trial->ties, &room, subject);
  return true;
}

/* A trial beside the schedule that places nothing. */
static bool start_trial(const slotfit_model *model, const sf_label_links *ties, sf_arena *arena,
                        sf_lanes *lanes, sf_trial *trial) {
  const int32_t *empty = sf_new_blanks(arena, model->seat_count);
  return empty && sf_lanes_build(model, empty, arena, lanes) &&
         sf_trial_start(model, empty, lanes, ties, arena, trial);
}

static void say_competition(const slotfit_result *result, sf_contest *contest) {
  sf_phrase *sentence = &contest->sentence;
  sf_say(sentence, result->conflict_count == 1 ? "it could use only " : "they compete for ");
  sf_say_machines(sentence, result->model, contest->machines, contest->machine_count);
  sf_say(sentence, " ");
  sf_say_span(sentence, result->model, contest->span);
  bool buffered = false;
  for (int32_t index = 0; index < contest->machine_count; index++)
    buffered |= result->model->machines[contest->machines[index]].buffer > 0;
  for (int32_t index = 0; index < result->conflict_count; index++) {
    const sf_job_rules *own = sf_rules_of_job(result->model, result->conflict[index]);
    buffered |= own->before > 0 || own->after > 0;
  }
  sf_say(sentence, buffered ? ", with a buffer between jobs" : "");
}

bool sf_find_contest(const slotfit_result *result, sf_arena *arena, sf_contest *contest) {
  const slotfit_model *model = result->model;
  survey s = {.kind_ends = sf_kind_ends(model, arena),
              .reach = SF_NEW(arena, int32_t, model->machine_count),
              .hull = {INT64_MAX, INT64_MIN},
              .common = {INT64_MIN, INT64_MAX}};
  *contest = (sf_contest){.machines = SF_NEW(arena, int32_t, model->machine_count)};
  if (!s.kind_ends || !s.reach || !contest->machines)
    return false;
  int32_t homeless = -1;
  for (int32_t index = result->conflict_count - 1; index >= 0; index--)
    if (!survey_job(&s, model, result->conflict[index]))
      homeless = result->conflict[index];
  for (int32_t machine = 0, reach = 0; machine < model->machine_count; machine++) {
    reach = SF_MAX(reach, s.reach[machine]);
    if (machine < reach)
      contest->machines[contest->machine_count++] = machine;
  }
  const bool crowded =
      s.common.start < s.common.end && result->conflict_count > contest->machine_count;
  contest->span = crowded ? s.common : s.hull;
  sf_label_links ties;
  sf_lanes lanes;
  sf_trial trial;
  if (!sf_link_labels(model, arena, &ties) ||
      !sf_find_conflict_ties(result, &ties, arena, &contest->ties) ||
      (model->rules && !start_trial(model, &ties, arena, &lanes, &trial)))
    return false;
  sf_phrase *sentence = &contest->sentence;
  if (homeless >= 0) {
    sf_say_name(sentence, model->jobs[homeless].name);
    sf_say(sentence, " cannot be placed: ");
    sf_say_no_machine(sentence, model, s.kind_ends, homeless);
    return true;
  }
  say_verdict(result, sentence);
  const bool contradicts = model->rules && say_contradiction(result, &trial, &s, sentence);
  if (!contradicts)
    say_competition(result, contest);
  sf_say_conflict_ties(sentence, model, contest->ties);
  if (!contradicts)
    sf_say_machine_rules(sentence, model, contest->machines, contest->machine_count);
  return !arena->failed;
}
