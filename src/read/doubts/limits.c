#include "read/doubts/limits.h"

#include "read/rules/columns.h"

static void doubt_periods(sf_reader *reader) {
  const sf_time_scale *scale = &reader->draft.model->time;
  sf_sheet *machines = &reader->machines;
  sf_rule_column rule = SF_FIRST_LIMIT_COLUMN + SF_LIMIT_KINDS;
  while (rule < SF_RULE_COLUMNS && !sf_reads_rule(reader, machines, rule))
    rule++;
  if (rule == SF_RULE_COLUMNS)
    return;
  const sf_place header = {machines, SF_HEADER_ROW, machines->rules[rule]};
  if (scale->kind == SF_TIME_NUMBER)
    SF_WARN_PLACE(reader, header,
                  "for \"%s\", the times are taken as minutes from a Monday's midnight; if they "
                  "are something else, write them with dates or weekdays",
                  SF_EXCERPT(sf_header_at(header)));
  else if (scale->zoned && !scale->zone && reader->survey.offsets_differ)
    SF_WARN_PLACE(reader, header,
                  "for \"%s\", every day starts by the UTC offset of the first time, though others "
                  "differ; name their zone with --timezone",
                  SF_EXCERPT(sf_header_at(header)));
}

static bool counts_time(const sf_reader *reader) {
  const sf_objectives *objectives = &reader->options->objectives;
  bool counts = false;
  for (int32_t at = 0; at < objectives->count; at++)
    counts |= objectives->items[at] == SF_TIME || objectives->items[at] == SF_BALANCE;
  for (sf_rule_column rule = SF_FIRST_LIMIT_COLUMN; rule < SF_RULE_COLUMNS; rule++)
    counts |=
        sf_cells_of_rule(rule) == SF_LENGTH_CELLS && sf_reads_rule(reader, &reader->machines, rule);
  return counts;
}

static void doubt_open_ends(sf_reader *reader) {
  const slotfit_model *model = reader->draft.model;
  if (!model->time.has_open_end || !counts_time(reader))
    return;
  int32_t row = 0;
  while (row < model->row_count && model->rows[row].end < model->time.open_end)
    row++;
  if (row < model->row_count)
    sf_draft_warn(&reader->draft, reader->draft.file, model->rows[row].line,
                  "job \"%s\" never ends, so limits and objectives count its time only until just "
                  "after the last time in the tables; give it an end if that matters",
                  SF_EXCERPT(model->jobs[reader->draft.row_jobs[row]].name));
}

void sf_doubt_limits(sf_reader *reader) {
  doubt_periods(reader);
  doubt_open_ends(reader);
}
