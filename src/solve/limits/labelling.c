#include "solve/limits/labelling.h"

#include <string.h>

/* A label is a row of numbers: these, and then its resources. One that waits is a copy of the label
 * at its last job, so PARENT leads from job to job. */
enum { GAIN, NODE, PARENT, RESOURCES };
enum { SOURCE = 0, DUTIES_FROM_A_PASS = 4, MOST_NUMBERS = 1 << 23 };

typedef struct {
  sf_range waiting, done; /* labels, by falling gain */
  int64_t ahead, beyond;  /* the most that they can still gain */
} station;

typedef struct {
  const sf_duty_network *net;
  sf_duty_request request;
  sf_duties *found;
  sf_arena arena;
  station *stations;
  int32_t first, end, last_start; /* the nodes of this pass, and the last that may come first */
  int64_t closing;                /* no job of this pass ends later */
  int64_t *numbers, room, width;
  int32_t count;
  int64_t grains[SF_MOST_RESOURCES];
  sf_keyed *ends; /* minus the gain of a whole duty, and its last label */
  int64_t most, work;
  bool failed;
} labeller;

int32_t *sf_duties_add(sf_duties *duties, int32_t pool, int32_t count) {
  if (!SF_RESERVE(duties->arena, duties->items, duties->room, duties->count + 1) ||
      !SF_RESERVE(duties->arena, duties->options, duties->option_room,
                  duties->option_count + count))
    return NULL;
  duties->items[duties->count++] = (sf_duty){pool, count, duties->option_count};
  duties->option_count += count;
  return duties->options + duties->option_count - count;
}

static int64_t *label_at(const labeller *l, int64_t index) {
  return l->numbers + index * l->width;
}

static int64_t gain_of(const labeller *l, int32_t node) {
  const sf_duty_node *own = &l->net->nodes[node];
  const int64_t gain = l->request.gains[own->option];
  if (gain == SF_BARRED || own->visit->span.end > l->closing)
    return SF_BARRED;
  return l->request.discounts ? gain - l->request.discounts[own->job] : gain;
}

static int64_t trip_gain(const labeller *l, int64_t cost) {
  return cost == SF_NO_WAY ? SF_BARRED : -cost * l->request.trip_rate;
}

static int64_t add_gains(int64_t a, int64_t b) {
  return a == SF_BARRED || b == SF_BARRED ? SF_BARRED : a + b;
}

/* The longest paths without resources. Gives that from the start. */
static int64_t look_ahead(labeller *l) {
  const sf_duty_network *net = l->net;
  int64_t best = SF_BARRED;
  for (int32_t node = l->first; node < l->end; node++)
    l->stations[node] =
        (station){.ahead = SF_BARRED, .beyond = trip_gain(l, net->nodes[node].home)};
  for (int32_t node = l->end - 1; node >= l->first; node--) {
    station *own = &l->stations[node];
    const int32_t previous = net->nodes[node].previous;
    const int64_t through = add_gains(gain_of(l, node), own->beyond);
    if (node <= l->last_start)
      best = SF_MAX(best, add_gains(through, trip_gain(l, net->nodes[node].set_out)));
    own->ahead = SF_MAX(own->ahead, through);
    if (previous >= l->first)
      l->stations[previous].ahead = own->ahead;
    for (int32_t at = net->first_arc[node + 1] - 1;
         own->ahead != SF_BARRED && at >= net->first_arc[node] && net->arcs[at].from >= l->first;
         at--, l->work += 2) {
      int64_t *beyond = &l->stations[net->arcs[at].from].beyond;
      *beyond = SF_MAX(*beyond, own->ahead - net->arcs[at].cost * l->request.trip_rate);
    }
  }
  l->work += 10 * (int64_t)(l->end - l->first);
  return best;
}

static bool dominates(const labeller *l, const int64_t *one, const int64_t *other) {
  for (int32_t at = RESOURCES; at < l->width; at++)
    if (one[at] > other[at] + l->grains[at - RESOURCES])
      return false;
  return true;
}

/* Keeps the label past the last, unless one from `first` on dominates it. `lowest` has their least
 * resources, which settles that at once if there is only one resource. */
static void keep_unless_dominated(labeller *l, int32_t first, int64_t *lowest) {
  const int64_t *label = label_at(l, l->count);
  if (!l->request.lists_all && dominates(l, lowest, label))
    for (int32_t at = l->count - 1; at >= first; at--, l->work += 3)
      if (dominates(l, label_at(l, at), label))
        return;
  for (int32_t at = RESOURCES; at < l->width; at++)
    lowest[at] = SF_MIN(lowest[at], label[at]);
  l->count++;
}

typedef struct {
  sf_range labels;
  int64_t gain; /* to add */
} stream;

/* Merges two streams through these steps into new labels that gain at least `least`. They are at
 * the job of `node`, or wait if that is SF_NO_DUTY_NODE. */
static sf_range merge(labeller *l, stream a, stream b, const sf_resource_step *steps, int32_t node,
                      int64_t least) {
  const int32_t first = l->count;
  const int64_t needed = ((int64_t)first + a.labels.count + b.labels.count) * l->width;
  l->failed |= needed > MOST_NUMBERS || !SF_RESERVE(&l->arena, l->numbers, l->room, needed);
  int64_t lowest[RESOURCES + SF_MOST_RESOURCES];
  for (int32_t at = RESOURCES; at < l->width; at++)
    lowest[at] = INT64_MAX;
  for (l->work += 15; !l->failed && a.labels.count + b.labels.count > 0; l->work += 2 * l->width) {
    stream *next = b.labels.count == 0 ||
                           (a.labels.count > 0 && label_at(l, a.labels.first)[GAIN] + a.gain >=
                                                      label_at(l, b.labels.first)[GAIN] + b.gain)
                       ? &a
                       : &b;
    const int64_t *from = label_at(l, next->labels.first);
    int64_t *label = label_at(l, l->count);
    if ((label[GAIN] = from[GAIN] + next->gain) < least)
      break;
    label[NODE] = node == SF_NO_DUTY_NODE ? from[NODE] : node;
    label[PARENT] = node == SF_NO_DUTY_NODE ? from[PARENT] : next->labels.first;
    next->labels.first++;
    next->labels.count--;
    bool fits = true;
    for (int32_t r = 0; r < l->net->resource_count; r++) {
      label[RESOURCES + r] = SF_MAX(from[RESOURCES + r], steps[r].floor) + steps[r].use;
      fits &= label[RESOURCES + r] <= steps[r].ceiling;
    }
    if (fits)
      keep_unless_dominated(l, first, lowest);
  }
  return (sf_range){first, l->count - first};
}

static void gather(labeller *l, int32_t node) {
  const sf_duty_network *net = l->net;
  station *own = &l->stations[node];
  const int32_t previous = net->nodes[node].previous, first = l->count;
  const int64_t least = l->request.least - own->ahead;
  own->waiting = previous >= l->first ? l->stations[previous].waiting : (sf_range){0};
  for (int32_t at = net->first_arc[node + 1] - 1;
       at >= net->first_arc[node] && net->arcs[at].from >= l->first; at--, l->work += 2) {
    const stream arriving = {l->stations[net->arcs[at].from].done,
                             trip_gain(l, net->arcs[at].cost)};
    if (arriving.labels.count == 0 ||
        label_at(l, arriving.labels.first)[GAIN] + arriving.gain < least)
      continue;
    const sf_range merged =
        merge(l, (stream){own->waiting, 0}, arriving,
              net->waits + (int64_t)node * net->resource_count, SF_NO_DUTY_NODE, least);
    if (merged.first > first)
      memmove(label_at(l, first), label_at(l, merged.first),
              (size_t)(merged.count * l->width) * sizeof *l->numbers);
    own->waiting = (sf_range){first, merged.count};
    l->count = first + merged.count;
  }
}

static void list_duty(labeller *l, int64_t last) {
  int32_t count = 0;
  for (int64_t at = last; at != SOURCE; at = label_at(l, at)[PARENT])
    count++;
  l->work += 20 + 10 * (int64_t)count;
  int32_t *options = sf_duties_add(l->found, l->net->pool, count);
  l->failed |= !options || (l->request.lists_all && l->found->count > l->request.quota);
  for (int64_t at = last; options && at != SOURCE; at = label_at(l, at)[PARENT])
    options[--count] = l->net->nodes[label_at(l, at)[NODE]].option;
}

/* Labels the node's job. Gives the gain of the best duty that ends there, or SF_BARRED. */
static int64_t visit(labeller *l, int32_t node) {
  const sf_duty_node *own = &l->net->nodes[node];
  station *here = &l->stations[node];
  const int64_t gain = gain_of(l, node), home = trip_gain(l, own->home);
  const int64_t fresh = add_gains(gain, trip_gain(l, own->set_out));
  const bool may_start = node <= l->last_start && fresh != SF_BARRED;
  if (gain == SF_BARRED || here->beyond == SF_BARRED || here->waiting.count + may_start == 0)
    return SF_BARRED;
  here->done = merge(l, (stream){here->waiting, gain}, (stream){{SOURCE, may_start}, fresh},
                     l->net->steps + (int64_t)node * l->net->resource_count, node,
                     l->request.least - here->beyond);
  for (int32_t at = here->done.first;
       l->request.lists_all && !l->failed && at < here->done.first + here->done.count &&
       add_gains(label_at(l, at)[GAIN], home) >= l->request.least;
       at++)
    list_duty(l, at);
  return here->done.count > 0 ? add_gains(label_at(l, here->done.first)[GAIN], home) : SF_BARRED;
}

static void discount(labeller *l, int64_t last, int64_t profit) {
  const int64_t share = profit / l->found->items[l->found->count - 1].count;
  for (int64_t at = last; at != SOURCE; at = label_at(l, at)[PARENT]) {
    int64_t *own = &l->request.discounts[l->net->nodes[label_at(l, at)[NODE]].job];
    *own = SF_MIN(*own + share, l->request.most_discount);
  }
}

/* Gives whether it found a duty. */
static bool run_pass(labeller *l, int32_t quota, sf_budget *budget) {
  int32_t ends = 0;
  l->count = SOURCE + 1;
  const bool is_promising = look_ahead(l) >= l->request.least;
  for (int32_t node = l->first; is_promising && node < l->end && !l->failed; node++) {
    if (l->stations[node].ahead == SF_BARRED)
      continue;
    gather(l, node);
    const int64_t gain = visit(l, node);
    l->most = SF_MAX(l->most, gain);
    if (gain >= l->request.least && !l->request.lists_all)
      l->ends[ends++] = (sf_keyed){-gain, l->stations[node].done.first};
    l->failed |= !sf_spend(budget, l->work + 15);
    l->work = 0;
  }
  sf_sort_keyed(l->ends, l->ends + ends, ends);
  for (int32_t at = 0; at < SF_MIN(ends, quota) && !l->failed; at++)
    list_duty(l, l->ends[at].item);
  if (l->request.discounts && ends > 0 && !l->failed)
    discount(l, l->ends[0].item, -l->ends[0].key - l->request.least);
  l->failed |= !sf_spend(budget, l->work + 20 * (int64_t)ends);
  l->work = 0;
  return ends > 0 && !l->failed;
}

bool sf_find_duties(const sf_duty_network *net, sf_duty_request request, sf_duties *found,
                    int64_t *most, sf_budget *budget) {
  labeller l = {net,
                request,
                found,
                sf_budget_arena(budget),
                .closing = INT64_MAX,
                .width = RESOURCES + net->resource_count,
                .most = SF_BARRED};
  l.stations = SF_NEW_RAW(&l.arena, station, net->node_count);
  l.ends = SF_NEW_RAW(&l.arena, sf_keyed, 2 * (int64_t)net->node_count);
  l.numbers = SF_NEW(&l.arena, int64_t, l.room = l.width);
  l.failed = l.arena.failed;
  for (int32_t r = 0; r < net->resource_count && request.coarseness > 0; r++)
    l.grains[r] = net->ranges[r] / request.coarseness;
  if (net->span == INT64_MAX && !l.failed) {
    l.last_start = l.end = net->node_count;
    const int32_t passes = request.discounts ? 1 + request.quota / DUTIES_FROM_A_PASS : 1;
    for (int32_t pass = 0; pass < passes && run_pass(&l, request.quota / passes, budget);)
      pass++;
  }
  for (; net->span < INT64_MAX && l.first < net->node_count && !l.failed; l.first++) {
    const sf_duty_node *first = &net->nodes[l.last_start = l.first];
    l.closing = (int64_t)SF_MIN(INT64_MAX, (sf_wide)first->visit->span.start + net->span);
    for (l.end = l.first;
         l.end < net->node_count && net->nodes[l.end].visit->hold.start < l.closing;)
      l.end++;
    if (request.gains[first->option] != SF_BARRED)
      (void)run_pass(&l, 1 + request.quota / net->node_count, budget);
  }
  *most = l.most;
  sf_arena_free(&l.arena);
  return !l.failed;
}
