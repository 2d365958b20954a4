#include "model/contradictions.h"

#include "base/error.h"
#include "base/numbers.h"
#include "base/sort.h"
#include "base/text.h"
#include "model/limits.h"

enum { NO_JOB = -1 };

#define JOB_NAME(job) SF_EXCERPT(draft->model->jobs[job].name)
#define LABEL_NAME(job)                                                                            \
  SF_EXCERPT(draft->model->same_machine_names[draft->model->job_rules[job].same_machine])
#define WARN(job, ...)                                                                             \
  sf_draft_warn(draft, draft->file, draft->model->rows[draft->model->jobs[job].row].line,          \
                __VA_ARGS__)

static sf_range current_range(const slotfit_model *model, int32_t job, int32_t index) {
  return index == 0 ? model->jobs[job].current
                    : model->job_rules[job].more_current.ranges[index - 1];
}

/* How many machines are current for both jobs. */
static int32_t shared_machines(const slotfit_model *model, int32_t a, int32_t b) {
  int32_t count = 0;
  for (int32_t i = 0, j = 0; i <= model->job_rules[a].more_current.count &&
                             j <= model->job_rules[b].more_current.count;) {
    const sf_range x = current_range(model, a, i);
    const sf_range y = current_range(model, b, j);
    const int32_t end = SF_MIN(x.first + x.count, y.first + y.count);
    count += SF_MAX(0, end - SF_MAX(x.first, y.first));
    i += end == x.first + x.count;
    j += end == y.first + y.count;
  }
  return count;
}

static void check_seats(sf_draft *draft) {
  const slotfit_model *model = draft->model;
  for (int32_t job = 0; job < model->job_count; job++) {
    const bool locked = model->jobs[job].locked;
    const int32_t offered = locked ? shared_machines(model, job, job) : model->machine_count;
    if (sf_seats_of(model, job) > SF_MAX(1, offered)) {
      WARN(job, "job \"%s\" needs %d machines, but %s only %d, so it cannot be placed",
           JOB_NAME(job), sf_seats_of(model, job),
           locked         ? "is locked to"
           : offered == 1 ? "there is"
                          : "there are",
           offered);
      return;
    }
  }
}

static slotfit_code check_labels(sf_draft *draft) {
  const slotfit_model *model = draft->model;
  struct {
    int32_t first, locked; /* jobs */
  } *labels = sf_arena_alloc(&draft->scratch, model->same_machine_count, sizeof *labels, false);
  if (!labels)
    return sf_fail_memory(draft->error);
  for (int32_t label = 0; label < model->same_machine_count; label++)
    labels[label].first = labels[label].locked = NO_JOB;
  bool said_seats = false, said_locks = false;
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t label = model->job_rules[job].same_machine;
    if (label == SF_UNTIED)
      continue;
    const int32_t first = labels[label].first, locked = labels[label].locked;
    if (first != NO_JOB && !said_seats && sf_seats_of(model, first) != sf_seats_of(model, job)) {
      said_seats = true;
      WARN(job,
           "jobs \"%s\" and \"%s\" need different numbers of machines, but share \"same machine\" "
           "\"%s\", so none of its jobs can be placed; give them one number",
           JOB_NAME(first), JOB_NAME(job), LABEL_NAME(job));
    }
    if (locked != NO_JOB && !said_locks && model->jobs[job].locked &&
        shared_machines(model, locked, job) == 0) {
      said_locks = true;
      WARN(job,
           "jobs \"%s\" and \"%s\" are locked to different machines, but share \"same machine\" "
           "\"%s\", so there is no schedule; clear a lock, or the label",
           JOB_NAME(locked), JOB_NAME(job), LABEL_NAME(job));
    }
    labels[label].first = job;
    labels[label].locked = model->jobs[job].locked ? job : locked;
  }
  return SLOTFIT_OK;
}

typedef struct {
  int64_t end;
  int32_t job;
} hold_end;

/* The time that the job's first meeting takes on every machine; it may end before it starts. */
static sf_span certain_span(const slotfit_model *model, int32_t job) {
  const sf_choice *choices = model->choices + model->jobs[job].first_choice;
  sf_span span = {-SF_MAX_TIME, SF_MAX_TIME};
  for (int32_t at = 0; at < model->jobs[job].choice_count; at++)
    span = (sf_span){SF_MAX(span.start, choices[at].start),
                     SF_MIN(span.end, model->rows[choices[at].row].end)};
  return span;
}

/* Lists what the jobs of series and labels hold on any machine, and gives the count. */
static int32_t list_holds(const slotfit_model *model, sf_keyed *starts, hold_end *ends) {
  int64_t buffer = SF_MAX_TIME;
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    buffer = SF_MIN(buffer, model->machines[machine].buffer);
  int32_t count = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    const sf_job_rules *rules = &model->job_rules[job];
    if ((!rules->same_machine && !rules->shift_count) || model->jobs[job].choice_count == 0)
      continue;
    const sf_span first = certain_span(model, job);
    for (int32_t index = 0; index < sf_meetings_of(model, job); index++) {
      const sf_span span = sf_meeting(model, job, first, index);
      if (span.start - rules->before >= span.end + rules->after)
        continue;
      starts[count] = (sf_keyed){span.start - rules->before, count};
      ends[count++] = (hold_end){span.end + rules->after + buffer, job};
    }
  }
  return count;
}

static slotfit_code check_overlaps(sf_draft *draft) {
  const slotfit_model *model = draft->model;
  const int64_t most = model->job_count + draft->meeting_count;
  sf_keyed *starts = SF_NEW_RAW(&draft->scratch, sf_keyed, 2 * most);
  hold_end *ends = SF_NEW_RAW(&draft->scratch, hold_end, most);
  /* Of each label, and then of each job without one: its last hold so far, from 1. */
  int32_t *lasts = SF_NEW(&draft->scratch, int32_t, model->same_machine_count + model->job_count);
  if (!starts || !ends || !lasts)
    return sf_fail_memory(draft->error);
  const int32_t count = list_holds(model, starts, ends);
  sf_sort_keyed(starts, starts + count, count);
  bool said_series = false, said_label = false;
  for (const sf_keyed *start = starts; start < starts + count; start++) {
    const int32_t job = ends[start->item].job;
    const int32_t label = model->job_rules[job].same_machine;
    int32_t *last = &lasts[label ? label : model->same_machine_count + job];
    const int32_t other = *last && ends[*last - 1].end > start->key ? ends[*last - 1].job : NO_JOB;
    if (other == job && !said_series)
      WARN(job,
           "the meetings of job \"%s\" overlap each other, with any buffers, so it cannot be "
           "placed; correct its times",
           JOB_NAME(job));
    if (other != job && other != NO_JOB && !said_label)
      WARN(
          job,
          "jobs \"%s\" and \"%s\" overlap, with any buffers, but share \"same machine\" \"%s\", so "
          "none of its jobs can be placed; correct their times or the label",
          JOB_NAME(other), JOB_NAME(job), LABEL_NAME(job));
    said_series |= other == job;
    said_label |= other != job && other != NO_JOB;
    *last = start->item + 1;
  }
  return SLOTFIT_OK;
}

slotfit_code sf_warn_of_contradictions(sf_draft *draft) {
  const uint32_t rules = draft->model->rules;
  if (rules & SF_HAS_SEATS)
    check_seats(draft);
  if (rules & SF_HAS_SAME_MACHINE)
    SF_TRY(check_labels(draft));
  return rules & (SF_HAS_SAME_MACHINE | SF_HAS_SERIES) ? check_overlaps(draft) : SLOTFIT_OK;
}
