/* The jobs that labels join. A *unit* is the jobs under one `same machine` label, or a job without
 * one. A *group* is the units that `all or none` labels link, so it is placed whole or not at all.
 * Each is known by its first job. */
#pragma once

#include "model/model.h"

typedef struct {
  int32_t first, next; /* `next` is -1 after the last */
} sf_link;

typedef struct {
  sf_link *units, *groups; /* of each job; NULL without labels */
} sf_label_links;

/* False without memory. */
bool sf_link_labels(const slotfit_model *model, sf_arena *arena, sf_label_links *ties);

static inline sf_link sf_unit_link(const sf_label_links *ties, int32_t job) {
  return ties->units ? ties->units[job] : (sf_link){job, -1};
}

static inline sf_link sf_group_link(const sf_label_links *ties, int32_t job) {
  return ties->groups ? ties->groups[job] : (sf_link){job, -1};
}

typedef enum { SF_SAME_MACHINE, SF_ALL_OR_NONE, SF_LABEL_KINDS } sf_label_kind;

static inline int32_t sf_label_of(const slotfit_model *model, int32_t job, sf_label_kind kind) {
  const sf_job_rules *rules = sf_rules_of_job(model, job);
  return kind == SF_SAME_MACHINE ? rules->same_machine : rules->all_or_none;
}

/* SF_UNTIED among them. */
static inline int32_t sf_label_count(const slotfit_model *model, sf_label_kind kind) {
  const int32_t count =
      kind == SF_SAME_MACHINE ? model->same_machine_count : model->all_or_none_count;
  return count > 0 ? count : 1;
}

static inline const char *sf_label_name(const slotfit_model *model, sf_label_kind kind,
                                        int32_t label) {
  return (kind == SF_SAME_MACHINE ? model->same_machine_names : model->all_or_none_names)[label];
}
