/* A pool's machines as a flow through time and space. Each place has a line of the visits that
 * start there, along which a machine may wait. After a visit it takes one trip, to the first visit
 * of some line that it can reach. So it never chains two trips, and needs no triangle inequality.
 */
#include "write/linear/linear.h"

#include "base/blanks.h"
#include "base/numbers.h"
#include "check/legs.h"

typedef struct {
  int32_t column, next; /* of the trips to one node, or -1 */
} arrival;

/* A node is a visit's position in `lines`. */
typedef struct {
  sf_linear *linear;
  const slotfit_model *model;
  int32_t machine, count;
  sf_arena scratch;
  sf_keyed *lines;   /* the visits by place, which is the key; then by hold; then by rank */
  int32_t *ranks;    /* of each visit: its position by start, end and job */
  int32_t *outs;     /* of each node: the column of the way out to it, or -1 */
  int32_t *arrivals; /* of each node: the last trip to it, or -1 */
  arrival *trips;
  int32_t trip_count;
  int64_t trip_room;
} network;

static const sf_linear_visit *visit_of(const network *n, int32_t node) {
  return &n->linear->visits[n->lines[node].item];
}

static int64_t due_at(const network *n, int32_t node) {
  return sf_hold_of(n->model, visit_of(n, node)->stay, n->machine).start;
}

static void lay_lines(network *n) {
  enum { BY_JOB, BY_END, BY_START, BY_HOLD, BY_PLACE };
  for (int32_t node = 0; node < n->count; node++)
    n->lines[node].item = node;
  for (int pass = BY_JOB; pass <= BY_PLACE; pass++) {
    for (int32_t node = 0; node < n->count; node++) {
      const sf_stay stay = visit_of(n, node)->stay;
      const int64_t keys[] = {stay.job, stay.span.end, stay.span.start, due_at(n, node),
                              sf_rules_of_job(n->model, stay.job)->start_place};
      n->lines[node].key = keys[pass];
      if (pass == BY_HOLD)
        n->ranks[n->lines[node].item] = node;
    }
    sf_sort_keyed(n->lines, n->lines + n->count, n->count);
  }
}

/* The first node that is at a later place, or at this one and comes after this time and rank. The
 * rank settles the order of jobs of length zero at one instant. */
static int32_t first_after(const network *n, int32_t place, sf_wide time, int32_t rank) {
  int32_t low = 0;
  for (int32_t high = n->count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (n->lines[middle].key != place ? n->lines[middle].key < place
        : due_at(n, middle) != time   ? due_at(n, middle) < time
                                      : n->ranks[n->lines[middle].item] <= rank)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static int32_t add_arc(const network *n, const char *word, const sf_trip *trip) {
  return sf_linear_add_continuous(n->linear, word,
                                  n->linear->objective == SF_TRAVEL ? trip->cost : 0);
}

/* Adds to the row under way. */
static void add_trip(network *n, int32_t node, int32_t place, const sf_trip *trip) {
  const sf_wide time =
      (sf_wide)sf_hold_of(n->model, visit_of(n, node)->stay, n->machine).end + trip->time;
  const int32_t goal = first_after(n, place, time, n->ranks[n->lines[node].item]);
  if (goal == n->count || n->lines[goal].key != place ||
      !SF_RESERVE(&n->scratch, n->trips, n->trip_room, n->trip_count + 1))
    return;
  n->trips[n->trip_count] = (arrival){add_arc(n, "trip", trip), n->arrivals[goal]};
  sf_matrix_add_term(&n->linear->matrix, n->trips[n->trip_count].column, 1);
  n->arrivals[goal] = n->trip_count++;
}

static void add_departures(network *n, int32_t node) {
  sf_matrix *matrix = &n->linear->matrix;
  const sf_travel *travel = &n->model->travel;
  const sf_linear_visit *visit = visit_of(n, node);
  const int32_t from = sf_rules_of_job(n->model, visit->stay.job)->end_place;
  const sf_trip free_trip = {0};
  if (from == SF_ANYWHERE) {
    for (int32_t line = 0; line < n->count;
         line = first_after(n, (int32_t)n->lines[line].key, INT64_MAX, 0))
      add_trip(n, node, (int32_t)n->lines[line].key, &free_trip);
  } else {
    add_trip(n, node, SF_ANYWHERE, &free_trip);
    for (int32_t at = travel->first_trip[from]; at < travel->first_trip[from + 1]; at++)
      add_trip(n, node, travel->trips[at].to, &travel->trips[at]);
  }
  const sf_leg back = sf_leg_between(n->model, n->machine, &visit->stay, NULL);
  if (sf_leg_is_made(back))
    sf_matrix_add_term(matrix, add_arc(n, "back", back.trip), 1);
  sf_matrix_add_term(matrix, visit->column, -1);
  sf_matrix_end_row(matrix, sf_next_row_name(n->linear, "leave"), true, 0);
}

/* `waited` is the column of the wait that ends here, or -1. Gives that of the next. */
static int32_t add_arrivals(network *n, int32_t node, int32_t waited) {
  sf_matrix *matrix = &n->linear->matrix;
  const sf_linear_visit *visit = visit_of(n, node);
  const sf_leg out = sf_leg_between(n->model, n->machine, NULL, &visit->stay);
  const bool is_reached = waited >= 0 || n->arrivals[node] >= 0;
  const int32_t waits =
      is_reached && node + 1 < n->count && n->lines[node + 1].key == n->lines[node].key
          ? sf_linear_add_continuous(n->linear, "wait", 0)
          : -1;
  if (sf_leg_is_made(out))
    n->outs[node] = add_arc(n, "out", out.trip);
  if (n->outs[node] >= 0 && waits >= 0) { /* the way out was timed for this visit alone */
    sf_matrix_add_term(matrix, n->outs[node], 1);
    sf_matrix_add_term(matrix, visit->column, -1);
    sf_matrix_end_row(matrix, sf_next_row_name(n->linear, "first"), false, 0);
  }
  if (n->outs[node] >= 0)
    sf_matrix_add_term(matrix, n->outs[node], 1);
  for (int32_t at = n->arrivals[node]; at >= 0; at = n->trips[at].next)
    sf_matrix_add_term(matrix, n->trips[at].column, 1);
  if (waited >= 0)
    sf_matrix_add_term(matrix, waited, 1);
  if (waits >= 0)
    sf_matrix_add_term(matrix, waits, -1);
  sf_matrix_add_term(matrix, visit->column, -1);
  sf_matrix_end_row(matrix, sf_next_row_name(n->linear, "reach"), true, 0);
  return waits;
}

static void add_flow(network *n, int32_t pool) {
  sf_matrix *matrix = &n->linear->matrix;
  lay_lines(n);
  for (int32_t node = 0; node < n->count && !sf_matrix_failed(matrix); node++)
    add_departures(n, node);
  for (int32_t node = 0, waited = -1; node < n->count; node++)
    waited = add_arrivals(n, node, waited);
  for (int32_t node = 0; node < n->count; node++)
    if (n->outs[node] >= 0)
      sf_matrix_add_term(matrix, n->outs[node], 1);
  const int64_t limit = sf_allow_each(n->linear, pool, 1);
  sf_matrix_end_row(matrix, (sf_matrix_name){"fleet", pool + 1, 0}, false, limit);
}

void sf_linear_add_network(sf_linear *linear, int32_t pool) {
  network n = {.linear = linear,
               .model = linear->model,
               .machine = linear->pools[pool].machines.first,
               .count = linear->visit_count,
               .lines = linear->order};
  n.ranks = SF_NEW_RAW(&n.scratch, int32_t, n.count);
  n.outs = sf_new_blanks(&n.scratch, n.count);
  n.arrivals = sf_new_blanks(&n.scratch, n.count);
  if (!n.scratch.failed)
    add_flow(&n, pool);
  linear->matrix.arena.failed |= n.scratch.failed;
  sf_arena_free(&n.scratch);
}
