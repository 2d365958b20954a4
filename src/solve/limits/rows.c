#include "solve/limits/rows.h"

#include "base/cliques.h"
#include "solve/limits/loads.h"

/* A visit that a column would make. */
typedef struct {
  const sf_visit *visit;
  int32_t column;
} stop;

typedef struct {
  sf_formulation *f;
  const sf_bank *bank;
  sf_arena arena;    /* lasts for one bank */
  const stop *stops; /* those of the period in hand, in order */
  int32_t count;
  int32_t *term_of; /* each of the bank's columns, plus 1, while a row is made */
  int64_t *starts;  /* the distinct ones of the period, each with a column from `first_opened` on */
  int32_t start_count, first_opened;
} limiter;

double sf_limit_terms(const sf_problem *problem, int32_t option) {
  enum { FOR_A_COLUMN = 80, FOR_A_SPAN = 12 };
  const sf_ties *ties = problem->ties;
  if (!(ties->rules & (SF_RULE_LIMITS | SF_RULE_BALANCE)))
    return 0;
  const sf_machine_rules *rules = sf_rules_of_pool(ties, problem->options[option].pool);
  const int32_t *first = ties->first_visit + ties->pattern_of[option];
  double terms = 0;
  for (int32_t at = 0; at < rules->limit_count; at++)
    terms += rules->limits[at].kind == SF_MAX_SPAN_LIMIT ? FOR_A_SPAN : 1;
  return FOR_A_COLUMN + terms * (first[1] - first[0]);
}

/* The visits of one pattern never overlap, so no coefficient overflows. */
static void add_knapsack(limiter *l, const sf_limit *limit) {
  sf_term *terms = l->f->terms;
  int32_t count = 0;
  sf_wide total = 0;
  for (const stop *own = l->stops; own < l->stops + l->count; own++) {
    int32_t *term = &l->term_of[own->column - l->bank->columns.first];
    const int64_t use = sf_visit_uses(own->visit, limit);
    if (*term == 0) {
      terms[count++] = (sf_term){own->column, 0};
      *term = count;
    }
    terms[*term - 1].coefficient += use;
    total += use;
  }
  for (int32_t at = 0; at < count; at++)
    l->term_of[terms[at].column - l->bank->columns.first] = 0;
  const bool has_cost = l->bank->used != SF_NO_COLUMN;
  terms[count] = (sf_term){l->bank->used, -limit->most};
  if (total > limit->most)
    sf_program_add_row(&l->f->program, terms, count + has_cost, SF_NO_LOWER,
                       has_cost ? 0 : limit->most);
}

static int32_t starts_before(const limiter *l, sf_wide time) {
  int32_t low = 0;
  for (int32_t high = l->start_count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    if (l->starts[middle] < time)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* At most one of the first `count` terms is chosen, and then the window holds `held`. */
static void need_window(limiter *l, int32_t count, sf_span held, int64_t most) {
  const int32_t too_early = starts_before(l, (sf_wide)held.end - most);
  const int32_t in_time = starts_before(l, held.start + 1);
  sf_term *terms = l->f->terms;
  if (too_early < in_time)
    terms[count++] = (sf_term){l->first_opened + in_time - 1, -1};
  if (too_early < in_time && too_early > 0)
    terms[count++] = (sf_term){l->first_opened + too_early - 1, 1};
  sf_program_add_row(&l->f->program, terms, count, SF_NO_LOWER, 0);
}

/* These rows only strengthen the relaxation: visits that overlap cannot share a window. */
static void add_cliques(limiter *l, int64_t most) {
  sf_arena arena = {.memory = l->arena.memory};
  sf_interval *spans = SF_NEW_RAW(&arena, sf_interval, l->count);
  sf_keyed *events = SF_NEW_RAW(&arena, sf_keyed, SF_CLIQUE_SCRATCH(l->count));
  int32_t *columns = SF_NEW_RAW(&arena, int32_t, l->count);
  int32_t *members = SF_NEW_RAW(&arena, int32_t, l->count);
  int32_t *positions = SF_NEW_RAW(&arena, int32_t, l->count), count = 0;
  for (const stop *own = l->stops; !arena.failed && own < l->stops + l->count; own++)
    if (own->visit->span.start < own->visit->span.end) {
      columns[count] = own->column;
      spans[count++] = (sf_interval){.start = own->visit->span.start, .end = own->visit->span.end};
    }
  if (count > 0 && sf_find_cliques(spans, count, 1, events) > 0) {
    sf_clique_walk walk = sf_clique_walk_start(spans, count, events, members, positions);
    while (sf_clique_walk_next(&walk) > 0) {
      sf_span common = {INT64_MIN, INT64_MAX};
      for (int32_t at = 0; at < walk.size; at++) {
        const sf_interval *own = &spans[members[at]];
        common = (sf_span){SF_MAX(common.start, own->start), SF_MIN(common.end, own->end)};
        l->f->terms[at] = (sf_term){columns[members[at]], 1};
      }
      need_window(l, walk.size, common, most);
    }
  }
  l->arena.failed |= arena.failed;
  sf_arena_free(&arena);
}

static void add_span(limiter *l, int64_t most) {
  sf_program *program = &l->f->program;
  int64_t end = INT64_MIN;
  l->start_count = 0;
  for (const stop *own = l->stops; own < l->stops + l->count; own++) {
    end = SF_MAX(end, own->visit->span.end);
    if (l->start_count == 0 || l->starts[l->start_count - 1] < own->visit->span.start)
      l->starts[l->start_count++] = own->visit->span.start;
  }
  if (end - l->stops->visit->span.start <= most)
    return;
  l->first_opened = program->column_count;
  for (int32_t at = 0; at < l->start_count; at++)
    sf_program_add_column(program, (sf_variable){.upper = 1});
  for (int32_t at = 0; at < l->start_count && !sf_program_failed(program); at++) {
    const int32_t next = at + 1 < l->start_count ? l->first_opened + at + 1 : l->bank->used;
    if (next != SF_NO_COLUMN)
      sf_program_add_row(program, (sf_term[]){{l->first_opened + at, 1}, {next, -1}}, 2,
                         SF_NO_LOWER, 0);
  }
  for (const stop *own = l->stops; own < l->stops + l->count; own++) {
    l->f->terms[0] = (sf_term){own->column, 1};
    need_window(l, 1, own->visit->span, most);
  }
  add_cliques(l, most);
}

/* Those of the whole bank, in order. */
static stop *list_stops(limiter *l, int32_t *count) {
  const sf_ties *ties = l->f->problem->ties;
  const sf_range columns = l->bank->columns;
  for (int32_t column = columns.first; column < columns.first + columns.count; column++) {
    const sf_option_visits visits = sf_visits_made_by(ties, l->f->option_of[column]);
    *count += (int32_t)(visits.end - visits.first);
    if (*count > INT32_MAX / 4) {
      l->arena.failed = true;
      return NULL;
    }
  }
  stop *found = SF_NEW_RAW(&l->arena, stop, *count), *sorted = SF_NEW_RAW(&l->arena, stop, *count);
  sf_keyed *order = SF_NEW_RAW(&l->arena, sf_keyed, 2 * (int64_t)*count);
  if (l->arena.failed)
    return NULL;
  for (int32_t column = columns.first, at = 0; column < columns.first + columns.count; column++) {
    const sf_option_visits visits = sf_visits_made_by(ties, l->f->option_of[column]);
    for (const sf_visit *visit = visits.first; visit < visits.end; visit++, at++) {
      found[at] = (stop){visit, column};
      order[at] = (sf_keyed){visit->order, at};
    }
  }
  sf_sort_keyed(order, order + *count, *count);
  for (int32_t at = 0; at < *count; at++)
    sorted[at] = found[order[at].item];
  return sorted;
}

static void limit_bank(limiter *l, const sf_machine_rules *rules) {
  int32_t count = 0;
  const stop *stops = list_stops(l, &count);
  l->term_of = SF_NEW(&l->arena, int32_t, l->bank->columns.count);
  l->starts = SF_NEW_RAW(&l->arena, int64_t, count);
  for (const sf_limit *limit = rules->limits; limit < rules->limits + rules->limit_count; limit++)
    for (int32_t first = 0, end = 0; first < count && !l->arena.failed; first = end) {
      while (end < count &&
             stops[end].visit->period[limit->period] == stops[first].visit->period[limit->period])
        end++;
      l->stops = stops + first;
      l->count = end - first;
      if (limit->kind == SF_MAX_SPAN_LIMIT)
        add_span(l, limit->most);
      else
        add_knapsack(l, limit);
    }
}

/* One column is the busiest machine's time, in units of the tariff's divisor. Rounding it up
 * lifts a relaxation at once, but propagation alone would search again for each of its values. */
static void add_balance(sf_formulation *f) {
  const sf_ties *ties = f->problem->ties;
  const int32_t busiest = sf_program_add_column(
      &f->program, (sf_variable){.objective = -ties->balance.unit,
                                 .upper = sf_total_time(f->problem) / ties->balance.divisor,
                                 .priority = 3});
  for (const sf_bank *bank = f->banks; busiest >= 0 && bank < f->banks + f->bank_count; bank++) {
    f->terms[0] = (sf_term){busiest, -1};
    for (int32_t at = 0, column = bank->columns.first; at < bank->columns.count; at++, column++)
      f->terms[at + 1] =
          (sf_term){column, sf_time_of(ties, f->option_of[column]) / ties->balance.divisor};
    sf_program_add_row(&f->program, f->terms, bank->columns.count + 1, SF_NO_LOWER, 0);
  }
}

bool sf_add_limit_rows(sf_formulation *formulation, sf_budget *budget) {
  const sf_ties *ties = formulation->problem->ties;
  bool done = true;
  for (int32_t at = 0; done && at < formulation->bank_count; at++) {
    limiter l = {formulation, &formulation->banks[at], .arena = sf_budget_arena(budget)};
    const sf_machine_rules *rules = sf_rules_of_pool(ties, l.bank->pool);
    if (rules->limit_count == 0)
      continue;
    limit_bank(&l, rules);
    done = !l.arena.failed && !sf_program_failed(&formulation->program) &&
           sf_spend_through(budget, 60 * (int64_t)l.bank->columns.count * rules->limit_count);
    sf_arena_free(&l.arena);
  }
  if (done && ties->balance.unit > 0)
    add_balance(formulation);
  return done && !sf_program_failed(&formulation->program);
}
