#include "write/chart.h"

#include "base/text.h"
#include "check/lanes.h"

#include <string.h>

enum {
  LINE_WIDTH = 79,
  MOST_NAME_WIDTH = 16,
  MOST_MACHINES = 24,
  MOST_JOBS_IN_A_LANE = 20,
};

typedef struct {
  const slotfit_model *model;
  sf_output *output;
  sf_lanes lanes;
  sf_span period;
  int32_t name_width, width;
} chart;

/* The columns that a terminal gives the character of `length` bytes at `text`. */
static int32_t character_width(const char *text, int32_t length) {
  static const uint32_t wide[][2] = {{0x1100, 0x115F},   {0x2E80, 0xA4CF},  {0xAC00, 0xD7A3},
                                     {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},  {0xFF00, 0xFF60},
                                     {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};
  uint32_t code = (unsigned char)text[0] & (0x7FU >> length);
  for (int32_t at = 1; at < length; at++)
    code = code << 6 | ((unsigned char)text[at] & 0x3FU);
  for (size_t range = 0; range < sizeof wide / sizeof *wide; range++)
    if (code >= wide[range][0] && code <= wide[range][1])
      return 2;
  return code >= 0x300 && code <= 0x36F ? 0 : 1;
}

/* Cuts `text` to at most `room` columns, and gives the columns that it then takes. */
static int32_t cut_to_width(char *text, int32_t room) {
  int32_t used = 0;
  while (*text) {
    const int32_t length = sf_utf8_length(text);
    if (length == 0 || used + character_width(text, length) > room)
      break;
    used += character_width(text, length);
    text += length;
  }
  *text = '\0';
  return used;
}

static void put_repeated(sf_output *output, char character, int32_t count) {
  for (; count > 0; count--)
    sf_put_char(output, character);
}

static void put_name(sf_output *output, const char *name, int32_t room, char padding) {
  char safe[SF_EXCERPT_SIZE];
  sf_excerpt(name, NULL, safe);
  const int32_t used = cut_to_width(safe, room);
  sf_put(output, safe);
  put_repeated(output, padding, room - used);
}

static int32_t column_of(const chart *chart, int64_t time) {
  const sf_wide length = chart->period.end - chart->period.start;
  return (int32_t)(((sf_wide)(time - chart->period.start) * chart->width + length / 2) / length);
}

static bool any_holds(const sf_span *spans, int32_t count, int64_t time) {
  for (int32_t at = 0; at < count; at++)
    if (spans[at].start <= time && time < spans[at].end)
      return true;
  return false;
}

static bool is_blocked(const chart *chart, int32_t machine, int64_t time) {
  const sf_machine_set blocks = sf_rules_of_machine(chart->model, machine)->blocks;
  for (int32_t other = 0; other < chart->model->machine_count; other++) {
    if (other == machine || !sf_set_holds(blocks, other))
      continue;
    for (int32_t at = chart->lanes.first[other]; at < chart->lanes.first[other + 1]; at++)
      if (any_holds(&chart->lanes.stays[at].span, 1, time))
        return true;
  }
  return false;
}

static void put_idle(const chart *chart, int32_t index, int32_t from, int32_t to) {
  const sf_machine *machine = &chart->model->machines[index];
  const sf_wide length = chart->period.end - chart->period.start;
  for (int32_t column = from; column < to; column++) {
    const int64_t middle =
        chart->period.start + (int64_t)(length * (2 * column + 1) / chart->width / 2);
    const bool closed =
        any_holds(machine->closures, machine->closure_count, middle) ||
        (machine->window_count > 0 && !any_holds(machine->windows, machine->window_count, middle));
    sf_put_char(chart->output, closed ? '/' : is_blocked(chart, index, middle) ? 'x' : '.');
  }
}

static void put_bar(sf_output *output, const char *name, int32_t width) {
  if (width == 1) {
    sf_put_char(output, '|');
    return;
  }
  sf_put_char(output, '[');
  put_name(output, name, width - 2, '=');
  sf_put_char(output, ']');
}

static void put_lane(const chart *chart, int32_t index) {
  const sf_lanes *lanes = &chart->lanes;
  const sf_machine *machine = &chart->model->machines[index];
  put_name(chart->output, machine->name, chart->name_width, ' ');
  sf_put_char(chart->output, ' ');
  int32_t column = 0;
  for (int32_t at = lanes->first[index]; at < lanes->first[index + 1]; at++) {
    /* Every job gets a column at least, so one is kept for each that is still to come. */
    const sf_stay *stay = &lanes->stays[at];
    const int32_t last = chart->width - (lanes->first[index + 1] - at);
    const int32_t start = column_of(chart, stay->span.start);
    const int32_t end = column_of(chart, stay->span.end);
    const int32_t from = SF_MIN(SF_MAX(start, column), last);
    put_idle(chart, index, column, from);
    column = SF_MIN(SF_MAX(end, from + 1), last + 1);
    put_bar(chart->output, chart->model->jobs[stay->job].name, column - from);
  }
  put_idle(chart, index, column, chart->width);
  sf_put_char(chart->output, '\n');
}

static void put_axis(const chart *chart) {
  char start[SF_TIME_TEXT_SIZE], end[SF_TIME_TEXT_SIZE];
  sf_time_text(chart->model, chart->period.start, start);
  sf_time_text(chart->model, chart->period.end - chart->model->time.inclusive, end);
  const int32_t gap = chart->width - (int32_t)(strlen(start) + strlen(end));
  put_repeated(chart->output, ' ', chart->name_width + 1);
  sf_put(chart->output, start);
  put_repeated(chart->output, ' ', SF_MAX(gap, 1));
  sf_put(chart->output, end);
  sf_put_char(chart->output, '\n');
}

void sf_write_text_chart(const slotfit_result *result, sf_output *output, sf_arena *scratch) {
  const slotfit_model *model = result->model;
  sf_lanes lanes;
  if (!result->schedule || model->machine_count > MOST_MACHINES ||
      result->totals.placed > MOST_MACHINES * MOST_JOBS_IN_A_LANE ||
      !sf_lanes_build(model, result->schedule, scratch, &lanes))
    return;

  chart chart = {
      .model = model, .output = output, .lanes = lanes, .period = {INT64_MAX, INT64_MIN}};
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    if (lanes.first[machine + 1] - lanes.first[machine] > MOST_JOBS_IN_A_LANE)
      return;
    char name[SF_EXCERPT_SIZE];
    sf_excerpt(model->machines[machine].name, NULL, name);
    const int32_t width = cut_to_width(name, MOST_NAME_WIDTH);
    chart.name_width = SF_MAX(chart.name_width, width);
  }
  chart.width = LINE_WIDTH - chart.name_width - 1;
  for (int32_t at = 0; at < lanes.first[model->machine_count]; at++) {
    chart.period.start = SF_MIN(chart.period.start, lanes.stays[at].span.start);
    chart.period.end = SF_MAX(chart.period.end, lanes.stays[at].span.end);
  }
  if (chart.period.end <= chart.period.start)
    return;

  put_axis(&chart);
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    put_lane(&chart, machine);
}
