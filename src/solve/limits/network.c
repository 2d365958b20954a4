#include "solve/limits/network.h"

#include "model/limits.h"

typedef struct {
  int32_t to;
  sf_duty_arc arc;
} loose_arc;

typedef struct {
  const sf_ties *ties;
  const sf_option *options;
  sf_duty_network *net;
  sf_arena *arena, scratch;
  sf_budget *budget;
  double room;
  int32_t *by_order; /* the nodes in order of visit */
  sf_keyed *by_place;
  loose_arc *arcs;
  int64_t arc_count, arc_room;
} builder;

static int64_t tariff_of(builder *b, int64_t cost) {
  if (cost == SF_NO_WAY || b->ties->travel.unit == 0)
    return SF_MIN(cost, 0);
  b->net->dearest = SF_MAX(b->net->dearest, cost / b->ties->travel.divisor);
  return cost / b->ties->travel.divisor;
}

static void add_nodes(builder *b, const sf_keyed *options) {
  sf_duty_network *net = b->net;
  const int32_t count = net->node_count;
  sf_keyed *order = b->by_place;
  for (int32_t at = 0; at < count; at++)
    order[at] = (sf_keyed){sf_visits_made_by(b->ties, options[at].item).first->hold.start, at};
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 0; at < count; at++) {
    const int32_t option = options[order[at].item].item;
    const sf_visit *visit = sf_visits_made_by(b->ties, option).first;
    b->by_order[order[at].item] = at;
    net->nodes[at] = (sf_duty_node){visit,
                                    option,
                                    b->options[option].job,
                                    SF_NO_DUTY_NODE,
                                    tariff_of(b, sf_cost_to_set_out(b->ties, net->pool, visit)),
                                    tariff_of(b, sf_cost_to_return(b->ties, net->pool, visit))};
    order[at] = (sf_keyed){b->ties->rules & SF_RULE_TRAVEL ? visit->from : SF_ANYWHERE, at};
  }
  sf_sort_keyed(order, order + count, count);
  for (int32_t at = 1; at < count; at++)
    if (order[at].key == order[at - 1].key)
      net->nodes[order[at].item].previous = order[at - 1].item;
}

static void add_arc(builder *b, int32_t from, sf_trip trip) {
  const sf_duty_network *net = b->net;
  const sf_visit *visit = net->nodes[from].visit;
  const sf_wide ready = (sf_wide)visit->hold.end + trip.time;
  int32_t low = 0;
  for (int32_t high = net->node_count; low < high;) {
    const int32_t middle = low + (high - low) / 2;
    const sf_keyed own = b->by_place[middle];
    if (own.key < trip.to || (own.key == trip.to && net->nodes[own.item].visit->hold.start < ready))
      low = middle + 1;
    else
      high = middle;
  }
  b->budget->spent += 60;
  if (low < net->node_count && b->by_place[low].key == trip.to &&
      (sf_wide)net->nodes[b->by_place[low].item].visit->hold.start - visit->span.start <
          net->span &&
      SF_RESERVE(&b->scratch, b->arcs, b->arc_room, b->arc_count + 1))
    b->arcs[b->arc_count++] = (loose_arc){b->by_place[low].item, {from, tariff_of(b, trip.cost)}};
}

static bool add_arcs(builder *b) {
  sf_duty_network *net = b->net;
  const sf_travel *travel = &b->ties->model->travel;
  for (int32_t from = 0; from < net->node_count; from++) {
    const int32_t place =
        b->ties->rules & SF_RULE_TRAVEL ? net->nodes[from].visit->to : SF_ANYWHERE;
    add_arc(b, from, (sf_trip){.to = SF_ANYWHERE});
    for (int32_t to = 1; place == SF_ANYWHERE && to < travel->place_count; to++)
      add_arc(b, from, (sf_trip){.to = to});
    for (int32_t at = place == SF_ANYWHERE ? 0 : travel->first_trip[place];
         place != SF_ANYWHERE && at < travel->first_trip[place + 1]; at++)
      add_arc(b, from, travel->trips[at]);
    if ((double)b->arc_count > b->room || !sf_spend(b->budget, 200))
      return false;
  }
  b->room -= (double)b->arc_count;
  net->first_arc = SF_NEW(b->arena, int32_t, net->node_count + 2);
  net->arcs = SF_NEW_RAW(b->arena, sf_duty_arc, b->arc_count);
  if (b->arena->failed || b->scratch.failed)
    return false;
  for (int64_t at = 0; at < b->arc_count; at++)
    net->first_arc[b->arcs[at].to + 2]++;
  for (int32_t node = 0; node < net->node_count; node++)
    net->first_arc[node + 2] += net->first_arc[node + 1];
  for (int64_t at = 0; at < b->arc_count; at++)
    net->arcs[net->first_arc[b->arcs[at].to + 1]++] = b->arcs[at].arc;
  return true;
}

static const sf_visit *visit_at(const builder *b, int32_t rank) {
  return b->net->nodes[b->by_order[rank]].visit;
}

/* Fills `steps`, by node, unless it is NULL. Gives the last period's ceiling, or -1 if the limit
 * binds in none. */
static sf_wide lay_out(const builder *b, const sf_limit *limit, sf_resource_step *steps) {
  const bool is_span = limit->kind == SF_MAX_SPAN_LIMIT;
  bool binds = false;
  sf_wide base = 0;
  for (int32_t first = 0, end = 0; first < b->net->node_count; first = end) {
    const sf_visit *opening = visit_at(b, first);
    sf_wide total = 0;
    for (; end < b->net->node_count &&
           visit_at(b, end)->period[limit->period] == opening->period[limit->period];
         end++)
      total = is_span ? SF_MAX(total, visit_at(b, end)->span.end - opening->span.start)
                      : total + sf_visit_uses(visit_at(b, end), limit);
    binds |= total > limit->most;
    const sf_wide top = base + (is_span ? total : SF_MIN(total, limit->most));
    for (int32_t at = first; steps && at < end; at++) {
      const sf_visit *visit = visit_at(b, at);
      const sf_wide ceiling = top + opening->span.start - visit->span.end + limit->most;
      steps[(int64_t)b->by_order[at] * b->net->resource_count] =
          is_span ? (sf_resource_step){(int64_t)(top + opening->span.start - visit->span.start), 0,
                                       (int64_t)SF_MIN(top, ceiling)}
                  : (sf_resource_step){(int64_t)base, sf_visit_uses(visit, limit), (int64_t)top};
    }
    base = top;
  }
  return binds ? base : -1;
}

/* Gives the limits that are resources, and notes the overall span. False if one could overflow. */
static bool choose_resources(builder *b, const sf_limit **chosen) {
  sf_duty_network *net = b->net;
  const sf_machine_rules *rules = sf_rules_of_pool(b->ties, net->pool);
  for (int32_t at = 0; at < rules->limit_count; at++) {
    const sf_limit *limit = &rules->limits[at];
    const sf_wide top = lay_out(b, limit, NULL);
    if (top >= 0 && limit->kind == SF_MAX_SPAN_LIMIT && limit->period == SF_OVERALL) {
      net->span = limit->most;
    } else if (top > SF_MAX_TIME) {
      return false;
    } else if (top >= 0) {
      net->ranges[net->resource_count] = limit->most;
      chosen[net->resource_count++] = limit;
    }
  }
  return true;
}

/* A machine that waits will meet at least the lowest floor that is still to come at its place. */
static bool add_resources(builder *b) {
  sf_duty_network *net = b->net;
  const sf_limit *chosen[SF_MOST_RESOURCES] = {0};
  if (!choose_resources(b, chosen))
    return false;
  const int64_t count = net->resource_count;
  net->steps = SF_NEW(b->arena, sf_resource_step, net->node_count * count);
  net->waits = SF_NEW_RAW(b->arena, sf_resource_step, net->node_count * count);
  for (int32_t r = 0; r < count && !b->arena->failed; r++) {
    (void)lay_out(b, chosen[r], net->steps + r);
    int64_t floor = INT64_MAX;
    for (int32_t at = net->node_count - 1; at >= 0; at--) {
      const int32_t node = b->by_place[at].item;
      floor = SF_MIN(floor, net->steps[node * count + r].floor);
      net->waits[node * count + r] = (sf_resource_step){floor, 0, INT64_MAX};
      floor = net->nodes[node].previous == SF_NO_DUTY_NODE ? INT64_MAX : floor;
    }
  }
  return !b->arena->failed;
}

static bool has_only_paths(const sf_problem *problem) {
  bool only = problem->horizon == problem->ties->shared_slots;
  for (int32_t o = 0; only && o < problem->option_count; o++) {
    const sf_option_visits visits = sf_visits_made_by(problem->ties, o);
    only = visits.end - visits.first == 1 && sf_length_of(visits.first) > 0;
  }
  return only;
}

sf_duty_network *sf_duty_networks(const sf_problem *problem, double most, sf_arena *arena,
                                  sf_budget *budget) {
  if (problem->option_count > most || !has_only_paths(problem))
    return NULL;
  builder b = {problem->ties,    problem->options,
               .arena = arena,   .scratch = sf_budget_arena(budget),
               .budget = budget, .room = most - problem->option_count};
  sf_duty_network *nets = SF_NEW(arena, sf_duty_network, problem->pool_count);
  const sf_keyed *options = sf_sort_options(problem, &b.scratch);
  b.by_order = SF_NEW_RAW(&b.scratch, int32_t, problem->job_count);
  b.by_place = SF_NEW_RAW(&b.scratch, sf_keyed, 2 * (int64_t)problem->job_count);
  bool done = nets && !b.scratch.failed;
  for (int32_t pool = 0, first = 0, end = 0; done && pool < problem->pool_count;
       pool++, first = end) {
    while (end < problem->option_count && problem->options[options[end].item].pool == pool)
      end++;
    b.net = &nets[pool];
    b.arc_count = 0;
    *b.net =
        (sf_duty_network){pool, end - first, .nodes = SF_NEW_RAW(arena, sf_duty_node, end - first),
                          .span = INT64_MAX};
    if (b.net->nodes)
      add_nodes(&b, options + first);
    done = b.net->nodes && add_resources(&b) && add_arcs(&b);
  }
  sf_arena_free(&b.scratch);
  return done ? nets : NULL;
}
