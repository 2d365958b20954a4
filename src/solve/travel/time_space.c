#include "solve/travel/time_space.h"

#include "base/sort.h"
#include "solve/core/lane_walk.h"
#include "solve/travel/node_table.h"

/* A place in the line for stops. */
typedef struct {
  int64_t time;
  int32_t order, node;
} departure;

typedef struct {
  sf_trip trip;
  int32_t caught; /* how many of the last departures at its goal it has reached so far */
} connection;

typedef struct {
  departure *departures; /* the latest first, like everything that is built here */
  int32_t departure_count, made, ending_count;
  connection *connections; /* to the places where stops start */
  int32_t connection_count, feeders;
  int32_t waiting, leaving; /* the earliest nodes of its two lines */
  int32_t last_homeward;    /* the stop up to which all that end here can return, or -1 */
  int32_t homeward_count, returning_count;
  bool is_cut_off; /* some later stop that starts here cannot be a machine's first */
  bool is_closed;  /* see close_place */
  sf_arc way_in;   /* from the source, for all the stops after the last such */
} place;

typedef struct {
  const sf_ties *ties;
  sf_node_table *table;
  int32_t pool, count;
  const sf_stop *stops;
  sf_keyed *events; /* twice a stop's number for its start, and one more for its end */
  place *places;
  int32_t *after; /* the node that each stop leads to */
  sf_arc *ways_in;
  int32_t way_count;
} layer;

static sf_arc trip_to(const layer *l, int32_t head, int64_t cost) {
  const sf_tariff tariff = l->ties->travel;
  return (sf_arc){cost == SF_NO_WAY ? SF_NIL_NODE : head, SF_TRIP,
                  tariff.unit == 0      ? 0
                  : tariff.divisor == 1 ? cost
                                        : cost / tariff.divisor};
}

static void push_trip(const layer *l, int32_t head, int64_t cost) {
  sf_push_arc(l->table, trip_to(l, head, cost));
}

/* Holds that meet in an instant follow each other in the order of their visits, so there are no
 * cycles. */
static void sort_events(const layer *l) {
  const int32_t count = 2 * l->count;
  for (int32_t event = 0; event < count; event++)
    l->events[event] = (sf_keyed){2 * (int64_t)l->stops[event / 2].visit->order + event % 2, event};
  sf_sort_keyed(l->events, l->events + count, count);
  for (sf_keyed *event = l->events; event < l->events + count; event++) {
    const sf_span hold = l->stops[event->item / 2].visit->hold;
    event->key = event->item % 2 ? hold.end : hold.start;
  }
  sf_sort_keyed(l->events, l->events + count, count);
}

static void count_stops(const layer *l) {
  for (const sf_keyed *event = l->events; event < l->events + 2 * (int64_t)l->count; event++) {
    const sf_visit *visit = l->stops[event->item / 2].visit;
    if (event->item % 2 == 0) {
      l->places[visit->from].departure_count++;
      continue;
    }
    place *here = &l->places[visit->to];
    const bool returns = sf_cost_to_return(l->ties, l->pool, visit) != SF_NO_WAY;
    here->returning_count += returns;
    if (returns && here->homeward_count == here->ending_count) {
      here->homeward_count++;
      here->last_homeward = event->item / 2;
    }
    here->ending_count++;
  }
}

static int32_t trips_from(const sf_travel *travel, int32_t from) {
  return from == SF_ANYWHERE ? travel->place_count
                             : travel->first_trip[from + 1] - travel->first_trip[from] + 1;
}

static sf_trip trip_at(const sf_travel *travel, int32_t from, int32_t at) {
  return from == SF_ANYWHERE || at == 0 ? (sf_trip){.to = at}
                                        : travel->trips[travel->first_trip[from] + at - 1];
}

/* `order` has room for twice the places. */
static void connect_place(const layer *l, int32_t from, sf_keyed *order, connection *connections) {
  const sf_travel *travel = &l->ties->model->travel;
  place *here = &l->places[from];
  here->connections = connections;
  for (int32_t at = 0; at < trips_from(travel, from); at++) {
    const sf_trip trip = trip_at(travel, from, at);
    if (l->places[trip.to].departure_count > 0) {
      order[here->connection_count++] =
          (sf_keyed){l->ties->travel.unit > 0 ? trip.cost : trip.time, at};
      l->places[trip.to].feeders++;
    }
  }
  sf_sort_keyed(order, order + here->connection_count, here->connection_count);
  for (int32_t at = 0; at < here->connection_count; at++)
    connections[at] = (connection){trip_at(travel, from, order[at].item), 0};
}

/* Where a free stay is the only trip in or out, one line does for both, and ends in the way home.
 */
static void close_place(const layer *l, int32_t at) {
  place *here = &l->places[at];
  here->is_closed = here->connection_count == 1 && here->feeders == 1 &&
                    here->connections->trip.to == at &&
                    trip_to(l, SF_SINK, here->connections->trip.cost).amount == 0 &&
                    (here->returning_count == 0 || here->returning_count == here->ending_count);
  if (here->is_closed && here->returning_count > 0) {
    push_trip(l, SF_SINK, sf_cost_to_return(l->ties, l->pool, l->stops[here->last_homeward].visit));
    here->waiting = here->leaving = sf_share_node(l->table);
  }
}

static bool open_places(const layer *l, sf_arena *arena) {
  const sf_travel *travel = &l->ties->model->travel;
  for (int32_t at = 0; at < travel->place_count; at++)
    l->places[at] = (place){.waiting = SF_NIL_NODE,
                            .leaving = SF_NIL_NODE,
                            .last_homeward = -1,
                            .way_in.head = SF_NIL_NODE};
  count_stops(l);
  int64_t trips = 0;
  for (int32_t at = 0; at < travel->place_count; at++)
    trips += l->places[at].ending_count > 0 ? trips_from(travel, at) : 0;
  departure *departures = SF_NEW_RAW(arena, departure, l->count);
  connection *connections = SF_NEW_RAW(arena, connection, trips);
  sf_keyed *order = SF_NEW_RAW(arena, sf_keyed, 2 * (int64_t)travel->place_count);
  if (arena->failed)
    return false;
  for (int32_t at = 0; at < travel->place_count; at++) {
    l->places[at].departures = departures;
    departures += l->places[at].departure_count;
    if (l->places[at].ending_count > 0)
      connect_place(l, at, order, connections);
    connections += l->places[at].connection_count;
  }
  for (int32_t at = 0; at < travel->place_count; at++)
    close_place(l, at);
  return true;
}

/* The first node that the trip catches after this visit; SF_NIL_NODE if a later visit's did too. */
static int32_t catch_departure(const layer *l, connection *way, const sf_visit *visit) {
  const place *goal = &l->places[way->trip.to];
  const sf_wide arrival = (sf_wide)visit->hold.end + way->trip.time;
  int32_t node = SF_NIL_NODE;
  for (; way->caught < goal->made; way->caught++) {
    const departure *next = &goal->departures[way->caught];
    if (next->time < arrival || (next->time == arrival && next->order <= visit->order))
      break;
    node = next->node;
  }
  return node;
}

static void add_end(const layer *l, int32_t stop) {
  const sf_visit *visit = l->stops[stop].visit;
  place *here = &l->places[visit->to];
  if (here->is_closed) {
    const int32_t caught = catch_departure(l, here->connections, visit);
    l->after[stop] = here->leaving = caught == SF_NIL_NODE ? here->leaving : caught;
    return;
  }
  const int64_t way_home = sf_cost_to_return(l->ties, l->pool, visit);
  push_trip(l, here->leaving, 0);
  if (stop == here->last_homeward)
    push_trip(l, SF_SINK, way_home);
  for (connection *way = here->connections; way < here->connections + here->connection_count;
       way++) {
    const int32_t caught = catch_departure(l, way, visit);
    if (caught != SF_NIL_NODE)
      push_trip(l, caught, way->trip.cost);
  }
  l->after[stop] = here->leaving = sf_share_node(l->table);
  /* An earlier stop cannot return, so this one's way home must not leave from the line. */
  if (here->ending_count-- > here->homeward_count && way_home != SF_NO_WAY) {
    push_trip(l, here->leaving, 0);
    push_trip(l, SF_SINK, way_home);
    l->after[stop] = sf_share_node(l->table);
  }
}

static void add_start(layer *l, int32_t stop) {
  const sf_visit *visit = l->stops[stop].visit;
  place *here = &l->places[visit->from];
  const int64_t way_in = sf_cost_to_set_out(l->ties, l->pool, visit);
  here->is_cut_off |= way_in == SF_NO_WAY;
  sf_push_arc(l->table, (sf_arc){l->after[stop], l->stops[stop].task, l->stops[stop].amount});
  if (here->is_cut_off && way_in != SF_NO_WAY) {
    const int32_t own = sf_share_node(l->table);
    l->ways_in[l->way_count++] = trip_to(l, own, way_in);
    push_trip(l, own, 0);
  }
  push_trip(l, here->waiting, 0);
  here->waiting = sf_share_node(l->table);
  here->departures[here->made++] = (departure){visit->hold.start, visit->order, here->waiting};
  if (!here->is_cut_off)
    here->way_in = trip_to(l, here->waiting, way_in);
}

/* Gives the node from which the machines set out. */
static int32_t add_layer(layer *l, sf_budget *budget) {
  const int32_t place_count = l->ties->model->travel.place_count;
  sf_arena arena = sf_budget_arena(budget);
  sort_events(l);
  bool going = open_places(l, &arena) && sf_spend_through(budget, 30 * (int64_t)place_count);
  l->way_count = 0;
  for (int32_t at = 2 * l->count - 1; going && at >= 0; at--) {
    const int32_t stop = l->events[at].item / 2;
    if (l->events[at].item % 2)
      add_end(l, stop);
    else
      add_start(l, stop);
    going = sf_spend_through(
        budget, 100 + 15 * (int64_t)l->places[l->stops[stop].visit->to].connection_count);
  }
  l->table->arena.failed |= !going;
  for (int32_t at = 0; going && at < place_count; at++)
    sf_push_arc(l->table, l->places[at].way_in);
  for (int32_t at = 0; at < l->way_count; at++)
    sf_push_arc(l->table, l->ways_in[at]);
  sf_arena_free(&arena);
  return sf_share_node(l->table);
}

bool sf_build_network(const sf_network_request *request, sf_arena *arena, sf_budget *budget,
                      sf_network *network) {
  sf_node_table table = {.arena = sf_budget_arena(budget)};
  sf_network *whole = &table.network;
  sf_arena *scratch = &table.arena;
  sf_stop *stops = SF_NEW_RAW(scratch, sf_stop, request->most_stops);
  layer l = {.ties = request->ties,
             .table = &table,
             .stops = stops,
             .events = SF_NEW_RAW(scratch, sf_keyed, 4 * request->most_stops),
             .places = SF_NEW_RAW(scratch, place, request->ties->model->travel.place_count),
             .after = SF_NEW_RAW(scratch, int32_t, request->most_stops),
             .ways_in = SF_NEW_RAW(scratch, sf_arc, request->most_stops)};
  int32_t *starts = SF_NEW_RAW(scratch, int32_t, request->source_count);
  whole->sources = SF_NEW_RAW(scratch, sf_source, request->source_count);
  (void)sf_append_node(&table);
  for (int32_t at = 0; at < request->source_count && !scratch->failed; at++) {
    whole->sources[whole->source_count++] = request->sources[at];
    l.pool = request->sources[at].pool;
    l.count = request->list_stops(request->context, at, stops);
    starts[at] = add_layer(&l, budget);
  }
  for (int32_t at = 0; at < request->source_count && !scratch->failed; at++) {
    push_trip(&l, SF_SINK, 0);
    sf_push_arc(&table, (sf_arc){starts[at], SF_HIRE, request->sources[at].pool});
    (void)sf_append_node(&table);
  }
  *network = (sf_network){0};
  const bool done = !scratch->failed && sf_subnetwork(whole, NULL, arena, budget, network);
  sf_arena_release(arena, network->origin);
  network->origin = NULL;
  sf_arena_free(scratch);
  return done;
}

int64_t sf_arcs_of_option(const sf_ties *ties, int32_t option) {
  const int32_t *first = ties->first_visit + ties->pattern_of[option];
  int64_t arcs = 0;
  for (int32_t at = first[0]; at < first[1]; at++)
    arcs += 3 + trips_from(&ties->model->travel, ties->visits[at].to);
  return arcs;
}
