#include "tables.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void append(text *out, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const size_t room = sizeof out->bytes - out->size;
  const int length = vsnprintf(out->bytes + out->size, room, format, arguments);
  va_end(arguments);
  if (length < 0 || (size_t)length >= room)
    abort();
  out->size += (size_t)length;
}

void append_decimal(text *out, int64_t units, int places) {
  int64_t one = 1;
  for (int place = 0; place < places; place++)
    one *= 10;
  const int64_t size = units < 0 ? -units : units;
  append(out, "%s%" PRId64, units < 0 ? "-" : "", size / one);
  if (size % one)
    append(out, ".%0*" PRId64, places, size % one);
}

disguise no_disguise(void) {
  disguise look = {.letter = 'M', .stretch = 1};
  for (int at = 0; at < MOST_JOBS * MOST_ROWS; at++)
    look.row_order[at] = at;
  for (int at = 0; at < MOST_KINDS; at++)
    look.kind_order[at] = at;
  return look;
}

disguise draw_disguise(sf_random *random, const instance *problem) {
  static const int64_t shifts[] = {0, -17, 1000003, INT64_C(1) << 55, -(INT64_C(1) << 55)};
  static const int64_t stretches[] = {1, 1, 7, 1000000007};
  static const int places[] = {0, 0, 1, 2, 6};
  disguise look = no_disguise();
  draw_order(random, look.row_order, MOST_JOBS * MOST_ROWS);
  draw_order(random, look.kind_order, problem->kind_count);
  if (problem->source != FROM_COUNT)
    look.letter = (char)between(random, 'a', 'z');
  look.shift = shifts[between(random, 0, 4)];
  look.stretch = stretches[between(random, 0, 3)];
  look.inclusive_end = !has(problem, ZERO_LENGTHS) && one_in(random, 3);
  look.time_places = look.inclusive_end ? 0 : places[between(random, 0, 4)];
  look.places[WEIGHT] = places[between(random, 0, 4)];
  look.places[MACHINES] = problem->source == FROM_TABLE ? places[between(random, 0, 4)] : 0;
  look.by_duration = one_in(random, 2);
  return look;
}

typedef struct {
  const instance *problem;
  const disguise *look;
  text *out;
} writer;

static void put_kind(const writer *to, int kind) {
  append(to->out, "%c%d", to->look->letter, to->look->kind_order[kind] + 1);
}

static void put_machines(const writer *to, unsigned machines) {
  while (machines) {
    const int machine = __builtin_ctz(machines);
    const machine_kind *kind = &to->problem->kinds[to->problem->kind_of[machine]];
    put_kind(to, to->problem->kind_of[machine]);
    const bool every_copy = !(copies_of(kind) & ~machines);
    if (!every_copy)
      append(to->out, "#%d", machine - kind->first + 1);
    machines &= ~(every_copy ? copies_of(kind) : 1U << machine);
    append(to->out, "%s", machines ? "|" : "");
  }
}

int machine_named(const instance *problem, const disguise *look, const char *name) {
  static text own;
  const writer to = {problem, look, &own};
  for (int machine = 0; machine < problem->machine_count; machine++) {
    own.size = 0;
    put_machines(&to, 1U << machine);
    if (strcmp(own.bytes, name) == 0)
      return machine;
  }
  return NOWHERE;
}

/* Each of these opens a cell and fills it. */

static void number_cell(const writer *to, int64_t value, int places) {
  append(to->out, ",");
  if (value != BLANK)
    append_decimal(to->out, value, places);
}

/* A blank means 1, so it can stay blank only where nothing is scaled. */
static void amount_cell(const writer *to, int64_t value, objective goal) {
  const int places = to->look->places[goal];
  number_cell(to, value == BLANK && places > 0 ? 1 : value, places);
}

static void length_cell(const writer *to, int64_t length) {
  number_cell(to, length == BLANK ? BLANK : length * to->look->stretch, to->look->time_places);
}

static void time_cell(const writer *to, int64_t time, bool is_end) {
  const disguise *look = to->look;
  append(to->out, ",");
  append_decimal(to->out, time * look->stretch + look->shift - (is_end && look->inclusive_end),
                 look->time_places);
}

static void span_cells(const writer *to, span time) {
  time_cell(to, time.start, false);
  time_cell(to, time.end, true);
}

static void tags_cell(const writer *to, unsigned tags) {
  append(to->out, ",");
  for (; tags; tags &= tags - 1)
    append(to->out, "tag%d%s", __builtin_ctz(tags), tags & (tags - 1) ? "|" : "");
}

static void machines_cell(const writer *to, unsigned machines) {
  append(to->out, ",");
  put_machines(to, machines);
}

static void write_job_row(const writer *to, int index, const job_row *row) {
  const instance *problem = to->problem;
  const job *item = &problem->jobs[index];
  append(to->out, "j%d", index);
  if (to->look->by_duration || row->duration == BLANK)
    length_cell(to, row->duration);
  else
    time_cell(to, row->end - row->duration, false);
  time_cell(to, row->end, true);
  amount_cell(to, row->weight, WEIGHT);
  machines_cell(to, row->machines);
  tags_cell(to, row->needs);
  number_cell(to, row->size, 0);
  machines_cell(to, item->current);
  append(to->out, ",%s,%s", item->required ? "yes" : "", item->locked ? "yes" : "no");
  for (int kind = 0; has(problem, OWN_DURATIONS) && kind < problem->kind_count; kind++)
    length_cell(to, row->duration_on[kind]);
  for (int kind = 0; has(problem, OWN_WEIGHTS) && kind < problem->kind_count; kind++)
    number_cell(to, row->weight_on[kind], to->look->places[WEIGHT]);
  append(to->out, "\n");
}

static void put_own_headers(const writer *to, feature wanted, const char *name) {
  for (int kind = 0; has(to->problem, wanted) && kind < to->problem->kind_count; kind++) {
    append(to->out, ",%s:", name);
    put_kind(to, kind);
  }
}

static void write_jobs(const writer *to) {
  append(to->out, "id,%s,end,weight,machines,needs,size,current,required,locked",
         to->look->by_duration ? "duration" : "start");
  put_own_headers(to, OWN_DURATIONS, "duration");
  put_own_headers(to, OWN_WEIGHTS, "weight");
  append(to->out, "\n");
  for (int at = 0; at < MOST_JOBS * MOST_ROWS; at++) {
    const int index = to->look->row_order[at] / MOST_ROWS,
              row = to->look->row_order[at] % MOST_ROWS;
    if (row < to->problem->jobs[index].row_count)
      write_job_row(to, index, &to->problem->jobs[index].rows[row]);
  }
}

static void write_machines(const writer *to) {
  append(to->out, "id,count,tags,capacity,cost,buffer,start,end\n");
  for (int at = 0; at < to->problem->kind_count; at++) {
    const machine_kind *kind = &to->problem->kinds[to->look->kind_order[at]];
    for (int window = 0; window < SF_MAX(kind->window_count, 1); window++) {
      put_kind(to, to->look->kind_order[at]);
      number_cell(to, kind->count > 1 ? kind->count : BLANK, 0);
      tags_cell(to, kind->tags);
      number_cell(to, kind->capacity, 0);
      amount_cell(to, kind->cost, MACHINES);
      length_cell(to, kind->buffer);
      if (kind->window_count > 0)
        span_cells(to, kind->windows[window]);
      append(to->out, "%s\n", kind->window_count > 0 ? "" : ",,");
    }
  }
}

static void write_closures(const writer *to) {
  append(to->out, "machine,start,end\n");
  for (int at = 0; at < to->problem->closure_count; at++) {
    put_machines(to, to->problem->closures[at].machines);
    span_cells(to, to->problem->closures[at].time);
    append(to->out, "\n");
  }
}

void write_tables(const instance *problem, const disguise *look, tables *out) {
  out->jobs.size = out->machines.size = out->closures.size = out->buffer.size = 0;
  write_jobs(&(writer){problem, look, &out->jobs});
  if (problem->source == FROM_TABLE)
    write_machines(&(writer){problem, look, &out->machines});
  if (problem->closure_count > 0)
    write_closures(&(writer){problem, look, &out->closures});
  append_decimal(&out->buffer, problem->buffer * look->stretch, look->time_places);
}
