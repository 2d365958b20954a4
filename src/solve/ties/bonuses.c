#include "solve/ties/bonuses.h"

#include <stdlib.h>
#include <string.h>

bool sf_weights_follow_names(const sf_worth *worth) {
  const slotfit_model *model = worth->model;
  if (!(model->rules & SF_HAS_SEATS) || worth->units[SF_WEIGHT] == 0)
    return false;
  for (int32_t j = 0; j < model->job_count; j++) {
    const sf_choice *choices = model->choices + model->jobs[j].first_choice;
    for (int32_t c = 1; sf_seats_of(model, j) > 1 && c < model->jobs[j].choice_count; c++)
      if (choices[c].weight != choices[0].weight)
        return true;
  }
  return false;
}

static void add(sf_bonus_list *list, sf_bonus bonus) {
  if (SF_RESERVE(list->arena, list->items, list->room, list->count + 1))
    list->items[list->count++] = bonus;
}

typedef struct {
  const char *name;
  int32_t option;
} named_option;

static int by_name(const void *one, const void *other) {
  const named_option *a = one, *b = other;
  const int order = strcmp(a->name, b->name);
  return order ? order : a->option - b->option;
}

/* With the machines in order of name, the weight on the first that is used is that on the very
 * first, plus each later step in weight if no machine before the step is used. */
sf_wide sf_add_weight_bonuses(sf_bonus_list *list, sf_range seats, const sf_option *options,
                              const sf_wide *weights, int32_t count) {
  int32_t alike = 1;
  while (alike < count && weights[alike] == weights[0])
    alike++;
  if (alike == count)
    return weights[0];
  named_option *order = SF_NEW_RAW(list->arena, named_option, count);
  bool *passed = SF_NEW(list->arena, bool, count);
  if (list->arena->failed)
    return 0;
  const sf_machine *machines = list->worth->model->machines;
  for (int32_t o = 0; o < count; o++)
    order[o] = (named_option){machines[sf_member(list->pools, options[o].pool, 0)].name, o};
  qsort(order, (size_t)count, sizeof *order, by_name);
  for (int32_t at = 1; at <= count - seats.count; at++) {
    const sf_wide step = weights[order[at].option] - weights[order[at - 1].option];
    int32_t *pools = step != 0 ? SF_NEW_RAW(list->arena, int32_t, count - at) : NULL;
    passed[order[at - 1].option] = true;
    for (int32_t o = 0, size = 0; pools && o < count; o++)
      if (!passed[o])
        pools[size++] = options[o].pool;
    if (pools)
      add(list, (sf_bonus){seats, pools, count - at, step});
  }
  const sf_wide anywhere = weights[order[0].option];
  sf_arena_release(list->arena, order);
  sf_arena_release(list->arena, passed);
  return anywhere;
}

void sf_add_home_bonus(sf_bonus_list *list, sf_range seats, const sf_option *options, int32_t count,
                       int32_t job) {
  const slotfit_model *model = list->worth->model;
  int32_t size = 0;
  for (int32_t o = 0; o < count; o++)
    size += sf_is_current(model, job, sf_member(list->pools, options[o].pool, 0));
  int32_t *pools = size > 0 ? SF_NEW_RAW(list->arena, int32_t, size) : NULL;
  if (!pools)
    return;
  for (int32_t o = 0, at = 0; o < count; o++)
    if (sf_is_current(model, job, sf_member(list->pools, options[o].pool, 0)))
      pools[at++] = options[o].pool;
  add(list, (sf_bonus){seats, pools, size, list->worth->units[SF_MOVES]});
}
