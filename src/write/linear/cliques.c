/* The rows that keep holds apart, within a pool and between machines that block each other. */
#include "write/linear/linear.h"

#include "model/limits.h"

typedef struct {
  sf_interval *intervals;
  int32_t *visits; /* of each interval */
  int32_t *members, *positions;
  int32_t count;
} holds;

/* A job that holds nothing still uses a machine: with `slots` it gets one of its own, after all
 * times. */
static void list_holds(const sf_linear *linear, bool slots, holds *list) {
  for (int32_t at = 0; at < linear->visit_count; at++) {
    const sf_linear_visit *visit = &linear->visits[at];
    sf_span hold = sf_hold_of(linear->model, visit->stay, visit->machine);
    if (hold.start == hold.end && (!slots || visit->stay.meeting > 0))
      continue;
    if (hold.start == hold.end)
      hold = (sf_span){3 * SF_MAX_TIME + visit->stay.job, 3 * SF_MAX_TIME + visit->stay.job + 1};
    list->visits[list->count] = at;
    list->intervals[list->count++] = (sf_interval){.start = hold.start, .end = hold.end};
  }
}

static bool joins_machines(const sf_linear *linear, const holds *list, int32_t size) {
  const int32_t machine = linear->visits[list->visits[list->members[0]]].machine;
  for (int32_t at = 1; at < size; at++)
    if (linear->visits[list->visits[list->members[at]]].machine != machine)
      return true;
  return false;
}

/* For the visits of `pool`, or with -1 for those of two machines. */
static void add_rows(sf_linear *linear, int32_t pool, holds *list) {
  sf_matrix *matrix = &linear->matrix;
  const int32_t capacity = pool < 0                        ? 1
                           : linear->pools[pool].used >= 0 ? 0
                                                           : linear->pools[pool].machines.count;
  /* The weeks of a series give the same rows over and over. */
  const bool may_repeat = linear->model->rules & (SF_HAS_SERIES | SF_HAS_SAME_MACHINE);
  list_holds(linear, pool >= 0, list);
  (void)sf_find_cliques(list->intervals, list->count, capacity, linear->order);
  int64_t terms = matrix->term_count;
  for (int32_t at = 0; at < list->count && !may_repeat && pool >= 0; at++)
    terms += list->intervals[at].end_clique - list->intervals[at].first_clique;
  if (terms > SF_MOST_MATRIX_TERMS)
    matrix->excess = SF_MATRIX_TOO_FULL;
  sf_clique_walk walk = sf_clique_walk_start(list->intervals, list->count, linear->order,
                                             list->members, list->positions);
  while (!sf_matrix_failed(matrix) && sf_clique_walk_next(&walk)) {
    if (pool < 0 && !joins_machines(linear, list, walk.size))
      continue;
    for (int32_t at = 0; at < walk.size; at++)
      sf_matrix_add_term(matrix, linear->visits[list->visits[walk.members[at]]].column, 1);
    const sf_matrix_name name = pool < 0 ? sf_next_row_name(linear, "block")
                                         : (sf_matrix_name){"clique", linear->clique_count + 1, 0};
    const int64_t limit = pool < 0 ? 1 : sf_allow_each(linear, pool, 1);
    if (!may_repeat)
      sf_matrix_end_row(matrix, name, false, limit);
    if (!may_repeat || sf_matrix_end_new_row(matrix, name, limit))
      linear->clique_count += pool >= 0;
  }
}

void sf_linear_add_clique_rows(sf_linear *linear, int32_t pool) {
  sf_arena scratch = {0};
  const int32_t count = linear->visit_count;
  holds list = {SF_NEW_RAW(&scratch, sf_interval, count), SF_NEW_RAW(&scratch, int32_t, count),
                SF_NEW_RAW(&scratch, int32_t, count), SF_NEW_RAW(&scratch, int32_t, count), 0};
  linear->matrix.arena.failed |= scratch.failed;
  if (!sf_matrix_failed(&linear->matrix))
    add_rows(linear, pool, &list);
  sf_arena_free(&scratch);
}

void sf_linear_add_block_rows(sf_linear *linear, int32_t pool) {
  const int32_t machine = linear->pools[pool].machines.first, own = linear->visit_count;
  const sf_machine_set blocks = sf_rules_of_machine(linear->model, machine)->blocks;
  for (int32_t index = 0; index < blocks.count; index++)
    for (int32_t other = blocks.ranges[index].first; sf_range_holds(blocks.ranges[index], other);
         other++) {
      if (other <= machine || sf_matrix_failed(&linear->matrix))
        continue;
      sf_linear_list_visits(linear, linear->pool_of[other]);
      sf_linear_add_clique_rows(linear, -1);
      linear->visit_count = own;
    }
}
