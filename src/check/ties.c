#include "check/ties.h"

#include "base/groups.h"

/* Joins the jobs of each label to what `leaders` has so far, and gives the lists that result. */
static sf_link *join(const slotfit_model *model, sf_label_kind kind, int32_t *leaders,
                     sf_arena *arena) {
  int32_t *seen = SF_NEW(arena, int32_t, sf_label_count(model, kind)); /* one more than a job */
  sf_link *links = SF_NEW_RAW(arena, sf_link, model->job_count);
  if (!seen || !links)
    return NULL;
  for (int32_t job = 0; job < model->job_count; job++) {
    const int32_t label = sf_label_of(model, job, kind);
    if (label != SF_UNTIED && seen[label])
      sf_groups_join(leaders, job, seen[label] - 1);
    seen[label] = job + 1;
  }
  for (int32_t job = 0; job < model->job_count; job++)
    links[job] = (sf_link){sf_group_of(leaders, job), -1};
  for (int32_t job = model->job_count - 1; job >= 0; job--)
    if (links[job].first != job) {
      links[job].next = links[links[job].first].next;
      links[links[job].first].next = job;
    }
  sf_arena_release(arena, seen);
  return links;
}

bool sf_link_labels(const slotfit_model *model, sf_arena *arena, sf_label_links *ties) {
  *ties = (sf_label_links){0};
  if (!(model->rules & (SF_HAS_SAME_MACHINE | SF_HAS_ALL_OR_NONE)))
    return true;
  int32_t *leaders = sf_groups_new(arena, model->job_count);
  if (!leaders)
    return false;
  ties->units = join(model, SF_SAME_MACHINE, leaders, arena);
  ties->groups = join(model, SF_ALL_OR_NONE, leaders, arena);
  sf_arena_release(arena, leaders);
  return ties->units && ties->groups;
}
