/* The rows for a machine's limits on jobs, time and span. Such a machine is a pool by itself. */
#include "write/linear/linear.h"

#include "base/numbers.h"
#include "base/search.h"

/* The visits of one period, in `linear->order`. */
typedef struct {
  sf_linear *linear;
  int32_t pool;
  sf_keyed *order, *scratch;
  int32_t count;
} period;

static const sf_linear_visit *visit_at(const period *p, int32_t at) {
  return &p->linear->visits[p->order[at].item];
}

/* The meetings of a job are together, and it counts once. */
static int64_t use_at(const period *p, sf_limit_kind kind, int32_t at) {
  const sf_stay *stay = &visit_at(p, at)->stay;
  return kind == SF_MAX_TIME_LIMIT ? stay->span.end - stay->span.start
                                   : at == 0 || visit_at(p, at - 1)->stay.job != stay->job;
}

static void add_sum(const period *p, sf_limit limit) {
  sf_wide all = 0;
  for (int32_t at = 0; at < p->count; at++)
    all += use_at(p, limit.kind, at);
  if (all <= limit.most)
    return;
  for (int32_t at = 0; at < p->count; at++)
    if (use_at(p, limit.kind, at) > 0)
      sf_matrix_add_term(&p->linear->matrix, visit_at(p, at)->column, use_at(p, limit.kind, at));
  const sf_matrix_name name =
      sf_next_row_name(p->linear, limit.kind == SF_MAX_JOBS_LIMIT ? "jobs" : "hours");
  const int64_t most = limit.most > 0 ? sf_allow_each(p->linear, p->pool, limit.most) : 0;
  (void)sf_matrix_end_new_row(&p->linear->matrix, name, most);
}

/* The machine begins at one of the starts, and a variable for each says whether it has begun by
 * then. A visit needs it to have begun by its start, but not longer than the span before its end.
 */
static void add_span(const period *p, int64_t most) {
  sf_linear *linear = p->linear;
  sf_matrix *matrix = &linear->matrix;
  int64_t last_end = INT64_MIN;
  for (int32_t at = 0; at < p->count; at++) {
    p->order[at].key = visit_at(p, at)->stay.span.start;
    last_end = SF_MAX(last_end, visit_at(p, at)->stay.span.end);
  }
  sf_sort_keyed(p->order, p->scratch, p->count);
  if (last_end - p->order[0].key <= most)
    return;
  sf_keyed *starts = p->scratch; /* each with its variable */
  int32_t count = 0;
  for (int32_t at = 0; at < p->count; at++)
    if (count == 0 || starts[count - 1].key != p->order[at].key)
      starts[count++] = (sf_keyed){p->order[at].key, sf_linear_add_continuous(linear, "begun", 0)};
  for (int32_t at = 0; at < count; at++) {
    sf_matrix_add_term(matrix, starts[at].item, 1);
    if (at + 1 < count)
      sf_matrix_add_term(matrix, starts[at + 1].item, -1);
    const int64_t limit = at + 1 < count ? 0 : sf_allow_each(linear, p->pool, 1);
    sf_matrix_end_row(matrix, sf_next_row_name(linear, "begin"), false, limit);
  }
  for (int32_t at = 0; at < p->count; at++) {
    const sf_span span = visit_at(p, at)->stay.span;
    const int32_t too_early = sf_count_keys_below(starts, count, span.end - most);
    const int32_t in_time = sf_count_keys_below(starts, count, span.start + 1);
    sf_matrix_add_term(matrix, visit_at(p, at)->column, 1);
    if (too_early < in_time)
      sf_matrix_add_term(matrix, starts[in_time - 1].item, -1);
    if (too_early < in_time && too_early > 0)
      sf_matrix_add_term(matrix, starts[too_early - 1].item, 1);
    sf_matrix_end_row(matrix, sf_next_row_name(linear, "span"), false, 0);
  }
}

void sf_linear_add_limit_rows(sf_linear *linear, int32_t pool) {
  const sf_machine_rules *rules =
      sf_rules_of_machine(linear->model, linear->pools[pool].machines.first);
  const int32_t count = linear->visit_count;
  sf_keyed *order = linear->order;
  for (int32_t index = 0; index < rules->limit_count; index++) {
    const sf_limit limit = rules->limits[index];
    for (int32_t at = 0; at < count; at++)
      order[at] = (sf_keyed){
          sf_period_of(&linear->model->time, limit.period, linear->visits[at].stay.span.start), at};
    sf_sort_keyed(order, order + count, count);
    for (int32_t first = 0, end = 0; first < count; first = end) {
      while (end < count && order[end].key == order[first].key)
        end++;
      const period p = {linear, pool, order + first, order + count, end - first};
      if (limit.kind == SF_MAX_SPAN_LIMIT)
        add_span(&p, limit.most);
      else
        add_sum(&p, limit);
    }
  }
}
