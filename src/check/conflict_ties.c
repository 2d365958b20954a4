#include "check/conflict_ties.h"

#include "base/sort.h"
#include "base/text.h"
#include "check/wording.h"

enum { MOST_TIES_NAMED = 3 };

const char *sf_tie_name(sf_tie_kind kind) {
  static const char *const names[] = {"same machine", "all or none", "series", "machines needed"};
  return names[kind];
}

/* Jobs with the same key, other than 0, make a tie. */
static int32_t key_of(const slotfit_model *model, int32_t job, sf_tie_kind kind) {
  return kind == SF_TIE_SERIES  ? sf_meetings_of(model, job) > 1
         : kind == SF_TIE_SEATS ? sf_seats_of(model, job) > 1
                                : sf_label_of(model, job, (sf_label_kind)kind);
}

bool sf_find_conflict_ties(const slotfit_result *result, const sf_label_links *ties,
                           sf_arena *arena, sf_conflict_ties *found) {
  const slotfit_model *model = result->model;
  *found = (sf_conflict_ties){0};
  if (!model->job_rules)
    return true;
  bool *involved = SF_NEW(arena, bool, model->job_count); /* of each group */
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)model->job_count);
  if (!involved || !order)
    return false;
  for (int32_t index = 0; index < result->conflict_count; index++)
    involved[sf_group_link(ties, result->conflict[index]).first] = true;
  int64_t capacity = 0;
  for (sf_tie_kind kind = 0; kind < SF_TIE_KINDS; kind++) {
    int32_t count = 0;
    for (int32_t job = 0; job < model->job_count; job++)
      if (involved[sf_group_link(ties, job).first] && key_of(model, job, kind) != 0)
        order[count++] = (sf_keyed){key_of(model, job, kind), job};
    sf_sort_keyed(order, order + count, count);
    int32_t *jobs = SF_NEW_RAW(arena, int32_t, count);
    for (int32_t first = 0, end = 0; jobs && first < count; first = end) {
      for (; end < count && order[end].key == order[first].key; end++)
        jobs[end] = order[end].item;
      const char *label = kind < SF_TIE_SERIES
                              ? sf_label_name(model, (sf_label_kind)kind, (int32_t)order[first].key)
                              : NULL;
      if ((!label || end - first > 1) &&
          SF_RESERVE(arena, found->items, capacity, found->count + 1))
        found->items[found->count++] = (sf_conflict_tie){kind, label, jobs + first, end - first};
    }
  }
  return !arena->failed;
}

static void say_tie(sf_phrase *phrase, const slotfit_model *model, const sf_conflict_tie *tie) {
  sf_say(phrase, "; ");
  sf_say_jobs(phrase, model, tie->jobs, tie->job_count);
  if (tie->label) {
    sf_say(phrase, " share ");
    sf_say_label(phrase, model, tie->jobs[0], (sf_label_kind)tie->kind);
  } else if (tie->kind == SF_TIE_SERIES) {
    sf_say(phrase, tie->job_count > 1 ? " are series" : " is a series");
  } else if (tie->job_count > 1) {
    sf_say(phrase, " need several machines each");
  } else {
    sf_say_format(phrase, " needs %d machines", sf_seats_of(model, tie->jobs[0]));
  }
}

/* The first two of these machines, which ascend, that block each other. */
static void say_block(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                      int32_t count) {
  for (int32_t first = 0; first < count; first++) {
    const sf_machine_set blocks = sf_rules_of_machine(model, machines[first])->blocks;
    for (int32_t second = first + 1; blocks.count > 0 && second < count; second++)
      if (sf_set_holds(blocks, machines[second])) {
        sf_say_format(phrase, "; %s blocks %s", SF_EXCERPT(model->machines[machines[first]].name),
                      SF_EXCERPT(model->machines[machines[second]].name));
        return;
      }
  }
}

static void say_limits(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                       int32_t machine_count) {
  sf_limit limits[SF_LIMIT_KINDS * SF_PERIOD_KINDS];
  bool seen[SF_LIMIT_KINDS][SF_PERIOD_KINDS] = {0};
  int32_t count = 0;
  for (int32_t index = 0; index < machine_count; index++) {
    const sf_machine_rules *rules = sf_rules_of_machine(model, machines[index]);
    for (int32_t at = 0; at < rules->limit_count; at++) {
      const sf_limit limit = rules->limits[at];
      if (!seen[limit.kind][limit.period])
        limits[count++] = limit;
      seen[limit.kind][limit.period] = true;
    }
  }
  for (int32_t at = 0; at < count; at++) {
    sf_say(phrase, at ? "" : "; there are limits: ");
    sf_say_separator(phrase, at, count);
    sf_say_limit(phrase, limits[at]);
  }
}

void sf_say_conflict_ties(sf_phrase *phrase, const slotfit_model *model, sf_conflict_ties ties) {
  for (int32_t at = 0; at < SF_MIN(ties.count, MOST_TIES_NAMED); at++)
    say_tie(phrase, model, &ties.items[at]);
  if (ties.count > MOST_TIES_NAMED)
    sf_say_format(phrase, "; the JSON lists %d more tie%s", ties.count - MOST_TIES_NAMED,
                  sf_plural(ties.count - MOST_TIES_NAMED));
}

void sf_say_machine_rules(sf_phrase *phrase, const slotfit_model *model, const int32_t *machines,
                          int32_t machine_count) {
  say_block(phrase, model, machines, machine_count);
  if (model->rules & SF_HAS_TRAVEL)
    sf_say(phrase, "; a machine must travel between jobs");
  say_limits(phrase, model, machines, machine_count);
}
