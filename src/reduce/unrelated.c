/* Corollary 1: from eligible to unrelated machines. A long duration alone forbids nothing, since
 * the job could still run first. So each machine gets a blocker from time 0 to 1, heavier than all
 * the real jobs together, and on a machine that is not eligible a job reaches back into the
 * blockers. */
#include "base/error.h"
#include "base/text.h"
#include "model/limits.h"
#include "reduce/reduction.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
  sf_wide earliest, latest;
  int64_t total_weight, heaviest;
  bool any_required, weights_vary;
} survey;

/* A buffer goes before its job, which keeps the same pairs apart and leaves the deadline alone. */
static sf_wide buffered_duration(const slotfit_model *model, const sf_choice *choice,
                                 int64_t buffer) {
  const sf_span span = sf_choice_span(model, choice);
  return span.start == span.end ? 0 : (sf_wide)span.end - span.start + buffer;
}

static int64_t deadline_of(const slotfit_model *model, int32_t job) {
  const sf_job *source = &model->jobs[job];
  return model->rows[source->choice_count ? model->choices[source->first_choice].row : source->row]
      .end;
}

static slotfit_code take_survey(const slotfit_model *model, survey *found, slotfit_error *error) {
  int64_t buffer = 0;
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    buffer = SF_MAX(buffer, model->machines[machine].buffer);
  *found = (survey){.earliest = SF_MAX_TIME, .latest = -SF_MAX_TIME};
  for (int32_t job = 0; job < model->job_count; job++) {
    const int64_t deadline = deadline_of(model, job);
    int64_t heaviest = 0;
    found->earliest = SF_MIN(found->earliest, deadline);
    found->latest = SF_MAX(found->latest, deadline);
    for (int32_t index = 0; index < model->jobs[job].choice_count; index++) {
      const sf_choice *choice = &model->choices[model->jobs[job].first_choice + index];
      if (model->rows[choice->row].end != deadline)
        return sf_fail(error, SLOTFIT_ERROR_INPUT,
                       "job '%s' ends at different times on different machines, but on unrelated "
                       "machines a job has one deadline; give its rows the same end",
                       SF_EXCERPT(model->jobs[job].name));
      if (choice->weight < 0)
        return sf_fail(error, SLOTFIT_ERROR_INPUT,
                       "job '%s' has a negative weight, which the reduction cannot state; add the "
                       "same amount to all its weights",
                       SF_EXCERPT(model->jobs[job].name));
      found->earliest =
          SF_MIN(found->earliest, deadline - buffered_duration(model, choice, buffer));
      found->weights_vary |= index > 0 && choice->weight != heaviest;
      heaviest = SF_MAX(heaviest, choice->weight);
    }
    found->total_weight += heaviest;
    found->heaviest = SF_MAX(found->heaviest, heaviest);
    found->any_required |= model->jobs[job].required;
  }
  return SLOTFIT_OK;
}

static void add_real_job(slotfit_reduction *reduction, const slotfit_model *model, int32_t job,
                         sf_wide shift) {
  const sf_job *source = &model->jobs[job];
  sf_add_job(reduction, sf_make_name(reduction, "%s", source->name),
             (int64_t)(deadline_of(model, job) + shift),
             source->choice_count ? model->choices[source->first_choice].weight : 0);
  if (reduction->arena.failed)
    return;
  reduction->jobs[reduction->job_count - 1].required = source->required;
  for (int32_t index = 0; index < source->choice_count; index++) {
    const sf_choice *choice = &model->choices[source->first_choice + index];
    for (int32_t machine = choice->machines.first; sf_range_holds(choice->machines, machine);
         machine++)
      if (sf_model_fit(model, job, choice, machine) == SF_FITS) {
        const sf_wide duration = buffered_duration(model, choice, model->machines[machine].buffer);
        sf_add_offer(reduction, (sf_offer){{machine, 1}, (int64_t)duration, choice->weight});
      }
  }
}

/* The blockers are numbered past any real job that is named like one. */
static int64_t last_blocker_number(const slotfit_model *model) {
  int64_t last = 0;
  for (int32_t job = 0; job < model->job_count; job++) {
    const char *name = model->jobs[job].name;
    const char *digits = sf_after_words(name, name + strlen(name), "blocker");
    int64_t number = 0;
    for (; digits && sf_is_digit(*digits) && number < INT64_MAX / 20; digits++)
      number = number * 10 + (*digits - '0');
    last = SF_MAX(last, number);
  }
  return last;
}

/* Unrelated machines have only durations and weights to say things with. */
static slotfit_code refuse_rules(const slotfit_model *model, slotfit_error *error) {
  static const struct {
    sf_model_rule rule;
    const char *name;
  } rules[] = {{SF_HAS_JOB_BUFFERS, "buffer before or buffer after"},
               {SF_HAS_SERIES, "a series"},
               {SF_HAS_SAME_MACHINE, "same machine"},
               {SF_HAS_ALL_OR_NONE, "all or none"},
               {SF_HAS_SEATS, "machines needed"},
               {SF_HAS_BLOCKS, "blocks"},
               {SF_HAS_TRAVEL, "travel"},
               {SF_HAS_LIMITS, "a limit on jobs, time or span"}};
  for (size_t at = 0; at < sizeof rules / sizeof *rules; at++)
    if (model->rules & rules[at].rule)
      return sf_fail(error, SLOTFIT_ERROR_INPUT,
                     "the tables use %s, which the reduction cannot express; take that out first",
                     rules[at].name);
  return SLOTFIT_OK;
}

static slotfit_code construct(slotfit_reduction *reduction, const slotfit_model *model,
                              slotfit_error *error) {
  const int32_t machines = model->machine_count;
  if (machines == 0)
    return sf_fail(error, SLOTFIT_ERROR_INPUT, "there are no machines; give them with --machines");
  SF_TRY(refuse_rules(model, error));
  survey found;
  SF_TRY(take_survey(model, &found, error));
  const sf_wide shift = 1 - found.earliest, horizon = SF_MAX(found.latest + shift, 1);
  const int64_t blocker_weight = found.total_weight + 1;
  if ((sf_wide)blocker_weight * (machines + 1) > SF_MAX_TOTAL_WEIGHT || horizon > SF_MAX_TIME)
    return sf_fail(error, SLOTFIT_ERROR_INPUT,
                   "the blockers would overflow the limit on %s; use smaller numbers",
                   horizon > SF_MAX_TIME ? "times, 2^61" : "total weight, 2^62");
  SF_TRY(sf_check_dense_size(
      "the job table", (int64_t)model->job_count + machines, machines, 1 + found.weights_vary,
      SF_MAX((int64_t)horizon, found.weights_vary ? 10 * found.heaviest : 0), error));
  const int64_t numbered = last_blocker_number(model);
  for (int32_t machine = 0; machine < machines; machine++)
    sf_add_machine(reduction, sf_make_name(reduction, "%s", model->machines[machine].name));
  for (int32_t job = 0; job < model->job_count; job++)
    add_real_job(reduction, model, job, shift);
  for (int32_t blocker = 1; blocker <= machines; blocker++) {
    sf_add_job(reduction, sf_make_name(reduction, "blocker%" PRId64, numbered + blocker), 1,
               blocker_weight);
    /* Otherwise a required job could push a blocker out. */
    if (!reduction->arena.failed)
      reduction->jobs[reduction->job_count - 1].required = found.any_required;
  }
  reduction->unrelated = true;
  reduction->target = (slotfit_decimal){blocker_weight * machines, model->weight_places};
  return SLOTFIT_OK;
}

slotfit_code slotfit_reduce_unrelated(const slotfit_model *model, slotfit_reduction **out,
                                      slotfit_error *error) {
  slotfit_reduction *reduction = sf_reduction_new();
  return sf_reduction_finish(reduction, reduction ? construct(reduction, model, error) : SLOTFIT_OK,
                             out, error);
}
