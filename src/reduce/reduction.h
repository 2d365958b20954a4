/* The instance that a construction makes, in the paper's terms: each job has one deadline, and a
 * duration on each machine that is offered to it. */
#pragma once

#include "base/numbers.h"
#include "base/output.h"
#include "model/model.h"

typedef struct {
  sf_range machines;
  int64_t duration, weight;
} sf_offer;

typedef struct {
  const char *name;
  int64_t deadline;
  int64_t weight;      /* where no offer says otherwise */
  int32_t first_offer; /* offers ascend by machine, and are disjoint */
  bool required;
} sf_made_job;

/* The two directions of a proof. A schedule gives each job a machine, or SLOTFIT_NO_MACHINE. */
typedef struct {
  /* `schedule` comes with every job left out. */
  slotfit_code (*witness)(const slotfit_reduction *reduction, const slotfit_source *witness,
                          sf_arena *arena, int32_t *schedule, slotfit_error *error);
  /* `schedule` is feasible, and reaches the target. */
  slotfit_code (*lift)(const slotfit_reduction *reduction, const int32_t *schedule, sf_arena *arena,
                       sf_output *witness, slotfit_error *error);
} sf_lemmas;

struct slotfit_reduction {
  sf_arena arena;
  /* On a machine that is not offered, a job's duration is its deadline, so that it covers the whole
   * past. Otherwise such a machine is not eligible. */
  bool unrelated;
  slotfit_decimal target; /* its places are those of every weight */
  const char **machine_names;
  sf_made_job *jobs;
  sf_offer *offers;
  int32_t machine_count, job_count, offer_count;
  int64_t machine_capacity, job_capacity, offer_capacity;
  const sf_lemmas *lemmas; /* NULL: there is no question to answer */
  void *source;            /* what the lemmas need to know */
};

/* NULL if memory ran out. */
slotfit_reduction *sf_reduction_new(void);

/* Hands over the reduction if `code` is SLOTFIT_OK and memory held out; otherwise frees it. */
slotfit_code sf_reduction_finish(slotfit_reduction *reduction, slotfit_code code,
                                 slotfit_reduction **out, slotfit_error *error);

/* Refuses a table with a duration for each job and machine that could not be read back. */
slotfit_code sf_check_dense_size(const char *file, int64_t jobs, int64_t machines,
                                 int64_t columns_for_each, int64_t largest_number,
                                 slotfit_error *error);

/* Once memory has run out, these do nothing. Names belong to the reduction's arena. */
const char *sf_make_name(slotfit_reduction *reduction, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void sf_add_machine(slotfit_reduction *reduction, const char *name);
void sf_add_job(slotfit_reduction *reduction, const char *name, int64_t deadline, int64_t weight);
/* For the last job added, after its offers of lower machines. */
void sf_add_offer(slotfit_reduction *reduction, sf_offer offer);

static inline int32_t sf_offers_end(const slotfit_reduction *reduction, int32_t job) {
  return job + 1 < reduction->job_count ? reduction->jobs[job + 1].first_offer
                                        : reduction->offer_count;
}

/* False if the machine is not eligible. */
bool sf_find_offer(const slotfit_reduction *reduction, int32_t job, int32_t machine,
                   sf_offer *offer);

/* Only a job with an offer may be left out. */
void sf_put_schedule(const slotfit_reduction *reduction, const int32_t *schedule,
                     sf_output *output);
