#include "support/model_promises.h"

#include "base/numbers.h"
#include "base/text.h"
#include "model/limits.h"

#define PROMISE(condition)                                                                         \
  if (!(condition))                                                                                \
  return #condition

static bool is_utf8(const char *text) {
  while (*text && sf_utf8_length(text))
    text += sf_utf8_length(text);
  return !*text;
}

static bool is_span(sf_span span) {
  return -SF_MAX_TIME <= span.start && span.start <= span.end && span.end <= SF_MAX_TIME;
}

static bool are_apart(const sf_span *spans, int32_t count, int64_t least_length) {
  for (int32_t at = 0; at < count; at++)
    if (!is_span(spans[at]) || spans[at].end - spans[at].start < least_length ||
        (at > 0 && spans[at - 1].end >= spans[at].start))
      return false;
  return true;
}

static const char *check_machines(const slotfit_model *model) {
  sf_wide total_cost = 0;
  for (int32_t index = 0; index < model->machine_count; index++) {
    const sf_machine *machine = &model->machines[index];
    PROMISE(*machine->name && is_utf8(machine->name));
    PROMISE(machine->cost >= 0 && machine->buffer >= 0 && machine->buffer <= SF_MAX_TIME);
    PROMISE(machine->tag_set >= 0 && machine->tag_set < model->tag_set_count);
    PROMISE(are_apart(machine->windows, machine->window_count, 0));
    PROMISE(are_apart(machine->closures, machine->closure_count, 1));
    total_cost += machine->cost;
  }
  PROMISE(total_cost <= SF_MAX_TOTAL_COST);
  return NULL;
}

static const char *check_job(const slotfit_model *model, int32_t index, sf_wide *total_weight) {
  const sf_job *job = &model->jobs[index];
  char text[SF_TIME_TEXT_SIZE];
  PROMISE(*job->name && is_utf8(job->name));
  PROMISE(!job->locked || (job->required && job->current.count > 0));
  PROMISE(job->current.first + job->current.count <= model->machine_count);
  PROMISE(is_utf8(sf_start_text(model, index, NULL, text)));
  PROMISE(*sf_end_text(model, index, NULL, text));
  for (int32_t carried = 0; carried < model->carried_count; carried++)
    PROMISE(*model->carried_names[carried] && is_utf8(sf_carried_cell(model, job->row, carried)));
  int64_t heaviest = 0;
  for (int32_t at = 0, next_machine = 0; at < job->choice_count; at++) {
    const sf_choice *choice = &model->choices[job->first_choice + at];
    PROMISE(choice->machines.first >= next_machine && choice->machines.count > 0);
    next_machine = choice->machines.first + choice->machines.count;
    PROMISE(next_machine <= model->machine_count);
    PROMISE(choice->weight >= 0 && is_span(sf_choice_span(model, choice)));
    PROMISE(sf_model_choice(model, index, next_machine - 1) == choice);
    PROMISE(sf_model_fit(model, index, choice, next_machine - 1) != SF_NOT_LISTED);
    PROMISE(*sf_start_text(model, index, choice, text));
    heaviest = SF_MAX(heaviest, choice->weight);
  }
  *total_weight += heaviest;
  return NULL;
}

const char *broken_promise(const slotfit_model *model) {
  const char *broken = check_machines(model);
  sf_wide total_weight = 0;
  for (int32_t job = 0; job < model->job_count && !broken; job++)
    broken = check_job(model, job, &total_weight);
  PROMISE(total_weight <= SF_MAX_TOTAL_WEIGHT);
  for (int32_t warning = 0; warning < model->warning_count; warning++)
    PROMISE(is_utf8(model->warnings[warning]));
  return broken;
}
