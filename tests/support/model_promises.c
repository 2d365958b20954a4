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
    PROMISE((choice->weight >= 0 || job->required) && is_span(sf_choice_span(model, choice)));
    PROMISE(sf_model_choice(model, index, next_machine - 1) == choice);
    PROMISE(sf_model_fit(model, index, choice, next_machine - 1) != SF_NOT_LISTED);
    PROMISE(*sf_start_text(model, index, choice, text));
    heaviest = SF_MAX(heaviest, choice->weight);
  }
  *total_weight += heaviest;
  return NULL;
}

static bool is_set(const slotfit_model *model, sf_machine_set set, int32_t least) {
  for (const sf_range *range = set.ranges; set.count > 0 && range < set.ranges + set.count;
       range++) {
    if (range->first < least || range->count <= 0)
      return false;
    least = range->first + range->count;
  }
  return least <= model->machine_count;
}

static bool is_place(const slotfit_model *model, int32_t place) {
  return place >= SF_ANYWHERE && place < SF_MAX(1, model->travel.place_count);
}

static bool has(const slotfit_model *model, sf_model_rule rule) {
  return model->rules & rule;
}

static const char *check_job_rules(const slotfit_model *model, int32_t index, int32_t *seats) {
  const sf_job *job = &model->jobs[index];
  const sf_job_rules *rules = sf_rules_of_job(model, index);
  PROMISE(rules->before >= 0 && rules->before <= SF_MAX_LEAD);
  PROMISE(rules->after >= 0 && rules->after <= SF_MAX_LEAD);
  PROMISE(!(rules->before || rules->after) || has(model, SF_HAS_JOB_BUFFERS));
  PROMISE(rules->same_machine < model->same_machine_count);
  PROMISE(rules->all_or_none < model->all_or_none_count);
  PROMISE(is_place(model, rules->start_place) && is_place(model, rules->end_place));
  PROMISE(is_set(model, rules->more_current, job->current.first + job->current.count));
  PROMISE(rules->extra_seats == 0 ||
          (rules->first_extra_seat == *seats && has(model, SF_HAS_SEATS)));
  *seats += rules->extra_seats;
  if (rules->shift_count == 0)
    return NULL;
  PROMISE(has(model, SF_HAS_SERIES) && rules->shift_count > 1);
  PROMISE(rules->shift_count <= SF_MAX_MEETINGS && !rules->shifts->start && !rules->shifts->end);
  for (int32_t meeting = 1; meeting < rules->shift_count; meeting++) {
    PROMISE(rules->shifts[meeting - 1].start <= rules->shifts[meeting].start);
    for (int32_t at = job->first_choice; at < job->first_choice + job->choice_count; at++)
      PROMISE(
          is_span(sf_meeting(model, index, sf_choice_span(model, &model->choices[at]), meeting)));
  }
  return NULL;
}

static const char *check_machine_rules(const slotfit_model *model, int32_t index) {
  const sf_machine_rules *rules = sf_rules_of_machine(model, index);
  PROMISE(is_place(model, rules->start_place) && is_place(model, rules->end_place));
  PROMISE(is_set(model, rules->blocks, 0) && (!rules->blocks.count || has(model, SF_HAS_BLOCKS)));
  for (int32_t at = 0; at < rules->blocks.count; at++) {
    const sf_range range = rules->blocks.ranges[at];
    PROMISE(sf_set_holds(model->machine_rules[range.first].blocks, index));
    PROMISE(sf_set_holds(model->machine_rules[range.first + range.count - 1].blocks, index));
  }
  for (int32_t at = 0, last = -1; at < rules->limit_count; at++) {
    const sf_limit *limit = &rules->limits[at];
    const int32_t order = (int32_t)limit->period * SF_LIMIT_KINDS + (int32_t)limit->kind;
    PROMISE(has(model, SF_HAS_LIMITS) && order > last);
    PROMISE(limit->most >= 0 && limit->most <= SF_MAX_TIME);
    last = order;
  }
  return NULL;
}

static const char *check_travel(const slotfit_model *model) {
  const sf_travel *travel = &model->travel;
  PROMISE(has(model, SF_HAS_TRAVEL) == (travel->place_count > 0));
  for (int32_t from = 1; from < travel->place_count; from++) {
    PROMISE(*travel->place_names[from] && is_utf8(travel->place_names[from]));
    for (int32_t at = travel->first_trip[from], last = SF_ANYWHERE;
         at < travel->first_trip[from + 1]; at++) {
      const sf_trip *trip = &travel->trips[at];
      PROMISE(trip->to > last && is_place(model, trip->to));
      PROMISE(trip->time >= 0 && trip->time <= SF_MAX_LEAD);
      PROMISE(trip->cost >= 0 && trip->cost <= SF_MAX_TOTAL_COST);
      last = trip->to;
    }
  }
  return NULL;
}

static const char *check_rules(const slotfit_model *model) {
  const char *broken = check_travel(model);
  int32_t seats = model->job_count;
  for (int32_t job = 0; job < model->job_count && !broken; job++)
    broken = check_job_rules(model, job, &seats);
  for (int32_t machine = 0; machine < model->machine_count && !broken; machine++)
    broken = check_machine_rules(model, machine);
  PROMISE(broken || seats == model->seat_count);
  PROMISE(model->rules || (!model->job_rules && !model->machine_rules));
  return broken;
}

const char *broken_promise(const slotfit_model *model) {
  const char *broken = check_machines(model);
  sf_wide total_weight = 0;
  for (int32_t job = 0; job < model->job_count && !broken; job++)
    broken = check_job(model, job, &total_weight);
  PROMISE(total_weight <= SF_MAX_TOTAL_WEIGHT);
  for (int32_t warning = 0; warning < model->warning_count; warning++)
    PROMISE(is_utf8(model->warnings[warning]));
  return broken ? broken : check_rules(model);
}
