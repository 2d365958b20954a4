/* Reads the model, and tells how each table was understood, as far as the reader came. */
#include "base/decimal.h"
#include "base/numbers.h"
#include "glue/session.h"
#include "read/header.h"
#include "read/model_read.h"
#include "read/rules/columns.h"
#include "read/times/repeats.h"
#include "write/text.h"

#include <string.h>

static void put_item(bool first, const char *text) {
  sf_put(&session.output, first ? "" : ",");
  sf_put_json_string(&session.output, text);
}

/* The name by which --column would give a column the part in the times that it has; or NULL. */
static const char *time_meaning(const sf_layout *layout, int32_t column) {
  const bool has_end = layout->moment[SF_END] != SF_NO_COLUMN;
  if (column == layout->moment[SF_START])
    return layout->ranges && !has_end && layout->duration == SF_NO_COLUMN ? "time"
           : layout->one_day && !has_end && !sf_joins_days(layout) &&
                   layout->duration == SF_NO_COLUMN
               ? "date"
               : "start";
  if (column == layout->day[SF_START] && layout->grade == SF_WEEKLY_TIME)
    return "days";
  if (column == layout->day[SF_START])
    return layout->day[SF_END] == SF_NO_COLUMN ? "date" : "start date";
  return column == layout->moment[SF_END] ? "end"
         : column == layout->day[SF_END]  ? "end date"
         : column == layout->weekday      ? "days"
         : column == layout->duration     ? "duration"
                                          : NULL;
}

/* Empty for a column that is not read. */
static const char *meaning(const sf_reader *reader, const sf_sheet *sheet, int32_t column) {
  const sf_table *table = &sheet->table;
  const char *name = table->names[column];
  const bool is_laid_out = sheet->quantities != NULL;
  const char *time =
      is_laid_out && !sheet->kind->is_travel ? time_meaning(&sheet->layout, column) : NULL;
  const char *known = sf_known_name(name, table->known);
  const sf_rule_column rule =
      is_laid_out ? sf_rule_in(sheet, column) : sf_rule_named(sheet->kind, name);
  if (time)
    return time;
  if (sf_holds_repeats(sheet, column))
    return SF_REPEATS_HEADER;
  if (known)
    return strchr(known, ':') ? name : known;
  if (rule != SF_RULE_COLUMNS && (!is_laid_out || sf_reads_rule(reader, sheet, rule)))
    return sf_rule_name(rule);
  return table->origins[column] == SF_MAPPED ? name : "";
}

/* Those that --column takes for this table. */
static void put_names(const sf_sheet_kind *kind) {
  static const char *const times[] = {"date", "start date", "end date", "days", "time"};
  for (const char *const *known = kind->known; *known; known++)
    if (!strchr(*known, ':') && strcmp(*known, "deadline") != 0)
      put_item(known == kind->known, *known);
  for (size_t at = 0; !kind->is_travel && at < sizeof times / sizeof *times; at++)
    put_item(false, times[at]);
  for (sf_rule_column rule = kind->first_rule; rule < kind->end_rule; rule++)
    put_item(false, sf_rule_name(rule));
}

static void put_numbers(const char *key, const int32_t *numbers, int32_t count) {
  sf_put_format(&session.output, ",\"%s\":[", key);
  for (int32_t at = 0; at < count; at++) {
    sf_put(&session.output, at ? "," : "");
    sf_put_integer(&session.output, numbers[at]);
  }
  sf_put_char(&session.output, ']');
}

static void put_sheet(const sf_reader *reader, const sf_sheet *sheet) {
  const sf_table *table = &sheet->table;
  sf_output *output = &session.output;
  sf_put_format(output, "{\"delimiter\":%d,\"headerLine\":%d,\"square\":%d", table->delimiter,
                table->header_line, sheet->is_square);
  sf_put_string_member(output, "name", table->text.name);
  sf_put_string_member(output, "zone", table->text.zone);
  put_numbers("lines", table->lines, table->row_count);
  sf_put(output, ",\"names\":[");
  put_names(sheet->kind);
  sf_put(output, "],\"columns\":[");
  const bool is_named = table->origins && table->names && table->names[0];
  for (int32_t at = 0; is_named && at < table->column_count - table->added_count; at++) {
    sf_put(output, at ? ",{\"header\":" : "{\"header\":");
    sf_put_json_string(output, table->headers[at]);
    sf_put_string_member(output, "meaning", meaning(reader, sheet, at));
    sf_put_char(output, '}');
  }
  sf_put(output, "]}");
}

static void put_sheets(const sf_reader *reader) {
  for (int32_t at = 0; at < SF_SHEETS; at++) {
    sf_put(&session.output, at ? "," : "");
    if (reader->sheets[at].kind && reader->sheets[at].table.text.name)
      put_sheet(reader, &reader->sheets[at]);
    else
      sf_put(&session.output, "null");
  }
}

/* From the first start to the last end, as a closure would state it. */
static void put_period(const slotfit_model *model) {
  sf_span period = {INT64_MAX, INT64_MIN};
  for (int32_t job = 0; job < model->job_count; job++)
    for (int32_t at = 0; at < model->jobs[job].choice_count; at++) {
      const sf_span first =
          sf_choice_span(model, &model->choices[model->jobs[job].first_choice + at]);
      period.start = SF_MIN(period.start, first.start);
      period.end =
          SF_MAX(period.end, sf_meeting(model, job, first, sf_meetings_of(model, job) - 1).end);
    }
  if (period.start > period.end)
    return;
  char text[SF_TIME_TEXT_SIZE];
  sf_put_string_member(&session.output, "start", sf_time_text(model, period.start, text));
  sf_put_string_member(&session.output, "end",
                       sf_time_text(model, period.end - model->time.inclusive, text));
}

static void put_model(const slotfit_model *model) {
  sf_output *output = &session.output;
  sf_put_format(output, ",\"jobCount\":%d,\"machineCount\":%d,\"openEnded\":%d,\"warnings\":[",
                model->job_count, model->machine_count, model->open_ended);
  for (int32_t at = 0; at < model->warning_count; at++)
    put_item(at == 0, model->warnings[at]);
  sf_put(output, "],\"objectives\":[");
  const sf_objectives objectives = sf_objectives_in_force(model, session.options);
  for (int32_t at = 0; at < objectives.count; at++)
    put_item(at == 0, sf_objective_name(objectives.items[at]));
  sf_put_char(output, ']');
  sf_put_string_member(output, "understood", model->understood);
  put_period(model);
  if (model->original.row_jobs)
    put_numbers("rowJobs", model->original.row_jobs, model->row_count);
}

static const slotfit_source *given(sf_table_role role) {
  return session.sources[role].data ? &session.sources[role] : NULL;
}

/* There is an answer after a failure too. */
TO_HOST(read) slotfit_code web_read(void) {
  sf_put(&session.output, "{\"sheets\":[");
  const slotfit_code code =
      sf_model_read(given(SF_JOB_TABLE), given(SF_MACHINE_TABLE), given(SF_CLOSURE_TABLE),
                    session.options, put_sheets, &session.model, &session.error);
  sf_put_char(&session.output, ']');
  if (code == SLOTFIT_OK)
    put_model(session.model);
  sf_put_char(&session.output, '}');
  return web_answer(code);
}
