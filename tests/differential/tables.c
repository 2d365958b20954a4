#include "tables.h"

#include "rules.h"

/* The function that writes a table's row writes its header too, so the two cannot disagree. */
typedef struct {
  const instance *problem;
  const disguise *look;
  text *out;
  bool heading;
} writer;

/* Opens a cell; true if it is to be filled. */
static bool cell(const writer *to, const char *header) {
  const bool first = to->out->size == 0 || to->out->bytes[to->out->size - 1] == '\n';
  put(to->out, first ? "" : ",");
  put(to->out, to->heading ? header : "");
  return !to->heading;
}

static bool shows(const writer *to, feature wanted) {
  return to->look->columns & bit(wanted);
}

static void number_cell(const writer *to, const char *header, int64_t value, int places) {
  if (cell(to, header) && value != BLANK)
    append_decimal(to->out, value, places);
}

/* A blank means 1, so it can stay blank only where nothing is scaled. */
static void amount_cell(const writer *to, const char *header, int64_t value, objective goal) {
  const int places = to->look->places[goal];
  number_cell(to, header, value == BLANK && places > 0 ? 1 : value, places);
}

static void length_cell(const writer *to, const char *header, int64_t length) {
  if (!cell(to, header) || length == BLANK)
    return;
  if (length == NO_WAY)
    put(to->out, "no");
  else
    append_length(to->out, to->look, length);
}

static void span_cells(const writer *to, const span *time) {
  if (cell(to, "start") && time)
    append_time(to->out, to->look, time->start, false);
  if (cell(to, "end") && time)
    append_time(to->out, to->look, time->end, true);
}

static void tags_cell(const writer *to, const char *header, unsigned tags) {
  for (tags = cell(to, header) ? tags : 0; tags; tags &= tags - 1)
    append(to->out, "tag%d%s", lowest(tags), tags & (tags - 1) ? "|" : "");
}

static void machines_cell(const writer *to, const char *header, unsigned machines) {
  if (cell(to, header))
    append_machines(to->out, to->problem, to->look, machines);
}

/* Labels and places. Number 0 is a blank. */
static void name_cell(const writer *to, const char *header, const char *stem, int number) {
  if (cell(to, header) && number > 0)
    append(to->out, "%s%d", stem, number);
}

static void place_cells(const writer *to, int start, int end) {
  name_cell(to, "start place", "P", start);
  name_cell(to, "end place", "P", end);
}

static void pattern_cells(const writer *to, const job *item, span first) {
  static const char *const weekdays[] = {"Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"};
  const unsigned days = item->repeats | 1;
  const int64_t weekday = to->problem->first_weekday + first.start / DAY;
  const bool filled = cell(to, "days");
  for (int day = 0; filled && day < 7; day++)
    if (days >> (day + 7 - weekday % 7) % 7 & 1)
      put(to->out, weekdays[day]);
  if (to->look->style == DATED_PATTERNS && cell(to, "start date"))
    append_date(to->out, to->look, first.start);
  if (to->look->style == DATED_PATTERNS && cell(to, "end date"))
    append_date(to->out, to->look, first.start + DAY * (31 - __builtin_clz(days)));
  if (cell(to, "start time"))
    append_clock(to->out, to->look, first.start);
  if (cell(to, "end time"))
    append_clock(to->out, to->look, first.end);
}

static void job_time_cells(const writer *to, const job *item, const job_row *row) {
  const span first = {row->end - row->duration, row->end};
  if (to->look->style >= DATED_PATTERNS) {
    pattern_cells(to, item, first);
    return;
  }
  if (to->look->by_duration)
    length_cell(to, "duration", row->duration);
  else if (cell(to, "start") && row->duration != BLANK)
    append_time(to->out, to->look, first.start, false);
  if (cell(to, "end"))
    append_time(to->out, to->look, first.end, true);
}

static void own_cells(const writer *to, const job_row *row) {
  for (int kind = 0; kind < to->problem->kind_count; kind++) {
    if (has(to->problem, OWN_DURATIONS)) {
      length_cell(to, "duration:", row->duration_on[kind]);
      if (to->heading)
        append_kind(to->out, to->look, kind);
    }
    if (has(to->problem, OWN_WEIGHTS)) {
      number_cell(to, "weight:", row->weight_on[kind], to->look->places[WEIGHT]);
      if (to->heading)
        append_kind(to->out, to->look, kind);
    }
  }
}

static void job_rule_cells(const writer *to, const job *item) {
  if (shows(to, SAME_MACHINE))
    name_cell(to, "same machine", "g", item->same_machine);
  if (shows(to, ALL_OR_NONE))
    name_cell(to, "all or none", "g", item->all_or_none);
  if (shows(to, SEVERAL_MACHINES))
    number_cell(to, "machines needed", item->extra_machines ? 1 + item->extra_machines : BLANK, 0);
  if (shows(to, JOB_BUFFERS)) {
    length_cell(to, "buffer before", item->before ? item->before : BLANK);
    length_cell(to, "buffer after", item->after);
  }
  if (shows(to, TRAVEL))
    place_cells(to, item->start_place, item->end_place);
}

static void write_job(const writer *to, int index, const job_row *row) {
  const job *item = &to->problem->jobs[index];
  if (cell(to, "id"))
    append(to->out, "j%d", index);
  job_time_cells(to, item, row);
  amount_cell(to, "weight", row->weight, WEIGHT);
  if (shows(to, LISTS) || to->problem->source == FROM_JOBS)
    machines_cell(to, "machines", row->machines);
  if (shows(to, NEEDS))
    tags_cell(to, "needs", row->needs);
  if (shows(to, CAPACITIES))
    number_cell(to, "size", row->size, 0);
  if (shows(to, CURRENT))
    machines_cell(to, "current", item->current);
  if (shows(to, REQUIRED) && cell(to, "required") && item->required)
    put(to->out, "yes");
  if (shows(to, LOCKS) && cell(to, "locked"))
    put(to->out, item->locked ? "yes" : "no");
  own_cells(to, row);
  job_rule_cells(to, item);
  put(to->out, "\n");
}

static void write_jobs(writer to) {
  const job *jobs = to.problem->jobs;
  write_job(&to, 0, jobs[0].rows);
  to.heading = false;
  for (int at = 0; at < MOST_JOBS * MOST_ROWS; at++) {
    const int index = to.look->row_order[at] / MOST_ROWS, row = to.look->row_order[at] % MOST_ROWS;
    if (row < jobs[index].row_count)
      write_job(&to, index, &jobs[index].rows[row]);
  }
}

static void limit_cells(const writer *to, const machine_kind *kind) {
  static const char *const headers[PERIODS][MEASURES] = {
      {"max jobs", "max time", "max span"},
      {"max jobs per day", "max time per day", "max span per day"},
      {"max jobs per week", "max time per week", "max span per week"}};
  for (period over = 0; over < PERIODS; over++) {
    if (shows(to, limit_feature(over, MAX_JOBS)))
      number_cell(to, headers[over][MAX_JOBS], kind->limits[over][MAX_JOBS], 0);
    for (measure what = MAX_TIME; what < MEASURES; what++)
      if (shows(to, limit_feature(over, what)))
        length_cell(to, headers[over][what], kind->limits[over][what]);
  }
}

static void write_machine(const writer *to, int index, int window) {
  const machine_kind *kind = &to->problem->kinds[index];
  if (cell(to, "id"))
    append_kind(to->out, to->look, index);
  amount_cell(to, "cost", kind->cost, MACHINES);
  if (shows(to, COPIES))
    number_cell(to, "count", kind->count > 1 ? kind->count : BLANK, 0);
  if (shows(to, NEEDS))
    tags_cell(to, "tags", kind->tags);
  if (shows(to, CAPACITIES))
    number_cell(to, "capacity", kind->capacity, 0);
  if (shows(to, OWN_BUFFERS))
    length_cell(to, "buffer", kind->buffer);
  if (shows(to, WINDOWS))
    span_cells(to, kind->window_count > 0 ? &kind->windows[window] : NULL);
  if (shows(to, BLOCKS))
    machines_cell(to, "blocks", kind->blocks);
  if (shows(to, DEPOTS))
    place_cells(to, kind->start_place, kind->end_place);
  limit_cells(to, kind);
  put(to->out, "\n");
}

static void write_machines(writer to) {
  write_machine(&to, 0, 0);
  to.heading = false;
  for (int at = 0; at < to.problem->kind_count; at++) {
    const int index = to.look->kind_order[at];
    for (int window = 0; window < SF_MAX(to.problem->kinds[index].window_count, 1); window++)
      write_machine(&to, index, window);
  }
}

static void write_closures(writer to) {
  for (int at = -1; at < to.problem->closure_count; at++, to.heading = false) {
    const closure *closed = &to.problem->closures[SF_MAX(at, 0)];
    machines_cell(&to, "machine", closed->machines);
    span_cells(&to, &closed->time);
    put(to.out, "\n");
  }
}

static void write_square_of_trips(writer to) {
  for (int from = 0; from <= to.problem->place_count; from++, to.heading = false) {
    name_cell(&to, "from", "P", from);
    for (int goal = 1; goal <= to.problem->place_count; goal++) {
      length_cell(&to, "P", trip_between(to.problem, from, goal).time);
      if (to.heading)
        append(to.out, "%d", goal);
    }
    put(to.out, "\n");
  }
}

static void write_trip(const writer *to, int from, int goal, bool costed) {
  const trip way = to->problem->trips[from][goal];
  name_cell(to, "from", "P", from);
  name_cell(to, "to", "P", goal);
  length_cell(to, "time", way.time);
  if (costed)
    number_cell(to, "cost", way.cost == BLANK ? BLANK : way.cost * to->look->stretch,
                to->look->time_places);
  put(to->out, "\n");
}

static void write_trips(writer to) {
  const instance *problem = to.problem;
  bool listed = false, costed = false;
  for (int from = 1; from <= problem->place_count; from++) {
    for (int goal = 1; goal <= problem->place_count; goal++) {
      listed |= problem->trips[from][goal].time != BLANK;
      costed |= problem->trips[from][goal].cost != BLANK;
    }
  }
  if (listed && !costed && to.look->square_travel) {
    write_square_of_trips(to);
  } else if (listed) {
    write_trip(&to, 1, 1, costed);
    to.heading = false;
    for (int from = 1; from <= problem->place_count; from++)
      for (int goal = 1; goal <= problem->place_count; goal++)
        if (problem->trips[from][goal].time != BLANK)
          write_trip(&to, from, goal, costed);
  }
}

void write_tables(const instance *problem, const disguise *look, tables *out) {
  out->jobs.size = out->machines.size = out->closures.size = out->travel.size = 0;
  write_jobs((writer){problem, look, &out->jobs, true});
  if (problem->source == FROM_TABLE)
    write_machines((writer){problem, look, &out->machines, true});
  if (problem->closure_count > 0)
    write_closures((writer){problem, look, &out->closures, true});
  write_trips((writer){problem, look, &out->travel, true});
}
