/* The plan by which files become a model. */
#include "read/model_read.h"

#include "read/choices.h"
#include "read/columns.h"
#include "read/directory.h"
#include "read/doubts/doubts.h"
#include "read/enough.h"
#include "read/implied.h"
#include "read/jobs.h"
#include "read/machines.h"
#include "read/origins.h"
#include "read/ptask.h"
#include "read/rules/travel.h"
#include "read/sheets.h"
#include "read/survey.h"
#include "read/times/horizon.h"
#include "read/times/layout.h"
#include "read/times/orient.h"
#include "read/times/repeats.h"
#include "read/understood.h"

#include <string.h>

/* Settles what the cells mean, and in what units the model holds them. */
static slotfit_code prepare(sf_reader *reader) {
  SF_TRY(sf_lay_out_times(reader));
  SF_TRY(sf_read_repeats(reader, &reader->jobs));
  SF_TRY(sf_read_repeats(reader, &reader->closures));
  SF_TRY(sf_describe_columns(reader));
  SF_TRY(sf_check_flaws(reader));
  SF_TRY(sf_check_list_sizes(reader));
  SF_TRY(sf_survey_sheets(reader));
  SF_TRY(sf_orient_sides(reader, &reader->jobs));
  return sf_orient_sides(reader, &reader->closures);
}

static slotfit_code finish(sf_reader *reader) {
  if (reader->closures.kind)
    SF_TRY(sf_read_closures(reader));
  if (reader->draft.travel_file)
    SF_TRY(sf_read_travel(reader));
  SF_TRY(sf_settle_horizon(reader));
  SF_TRY(sf_describe_original(reader));
  SF_TRY(sf_speak_doubts(reader));
  sf_say_understood(reader);
  return SLOTFIT_OK;
}

static slotfit_code read_ptask(sf_reader *reader, sf_text texts[SF_MODEL_TABLES]) {
  const sf_text text = texts[SF_JOB_TABLE];
  if (texts[SF_MACHINE_TABLE].bytes || reader->options->machine_count)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "%s: a ptask file lists its own workers; leave out --machines", text.name);
  if (reader->options->travel.name)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "%s: a ptask file has no places; leave out --travel", text.name);
  reader->first_time = "0"; /* its times are plain numbers, and so must all others be */
  reader->grade = SF_NUMBER_TIME;
  texts[SF_JOB_TABLE].bytes = NULL;
  SF_TRY(sf_open_sheets(reader, texts));
  SF_TRY(prepare(reader));
  SF_TRY(sf_read_ptask(reader, &text));
  sf_arena_release(&reader->draft.model->arena, text.bytes);
  if (reader->closures.kind)
    SF_TRY(sf_directory_add_all(reader, text.name));
  return finish(reader);
}

static slotfit_code read_open_ended(sf_reader *reader) {
  const sf_objectives *objectives = &reader->options->objectives;
  const bool wants_fewest = objectives->count > 0 && objectives->items[0] == SF_MACHINES;
  if (!wants_fewest && reader->jobs.table.row_count == 0)
    return sf_read_jobs(reader); /* no jobs need no machines */
  if (!wants_fewest)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "%s names no machines; give --machines N or --machines FILE, or ask how many "
                   "are needed with --objective machines",
                   reader->draft.file);
  SF_TRY(sf_draft_make_machines(&reader->draft, 1, reader->buffer, NULL, 0));
  SF_TRY(sf_read_jobs(reader));
  return sf_make_enough_machines(reader);
}

static slotfit_code read_machines_and_jobs(sf_reader *reader) {
  const int32_t count = reader->options->machine_count;
  if (reader->machines.kind) {
    SF_TRY(sf_read_machines(reader));
  } else if (count) {
    const char *origin = sf_draft_name(&reader->draft, "M1 to", " M", count);
    SF_TRY(sf_draft_make_machines(&reader->draft, count, reader->buffer, "M", 1));
    SF_TRY(sf_directory_add_all(reader, origin));
  } else {
    SF_TRY(sf_make_named_machines(reader));
    if (reader->draft.model->machine_count == 0)
      return read_open_ended(reader);
  }
  return sf_read_jobs(reader);
}

static slotfit_code interpret(sf_reader *reader) {
  SF_TRY(prepare(reader));
  SF_TRY(read_machines_and_jobs(reader));
  return finish(reader);
}

/* Goes back to an earlier state. What was allocated since stays in the arenas until they go. */
static void rewind_to(sf_reader *reader, const sf_reader *earlier, const slotfit_model *blank) {
  slotfit_model *model = reader->draft.model;
  const slotfit_model spent = *model;
  const sf_arena scratch = reader->draft.scratch;
  *reader = *earlier;
  reader->draft.scratch = scratch;
  *model = *blank;
  model->arena = spent.arena;
  model->choices = spent.choices; /* these two may have moved */
  model->tag_sets = spent.tag_sets;
}

static bool is_refusal(slotfit_code code) {
  return code == SLOTFIT_ERROR_INPUT || code == SLOTFIT_ERROR_USAGE;
}

static bool asks_about_times(const slotfit_options *options) {
  return options->filter_count || options->default_count || options->time_format ||
         options->duration_unit || options->has_day_start || options->inclusive_dates ||
         options->min_duration || options->timezone;
}

/* Tables that make sense by `start` and `end` alone are not refused for what else was read into
 * them. The guesses are given up, first those of the other tables, and the error becomes a warning.
 */
static slotfit_code interpret_or_fall_back(sf_reader *reader) {
  const sf_reader opened = *reader;
  const slotfit_model blank = *reader->draft.model;
  slotfit_error cause;
  slotfit_error later;
  reader->error = reader->draft.error = &cause;
  slotfit_code code = interpret(reader);
  const slotfit_error *told = &cause;
  const bool may_retry = !asks_about_times(reader->options);
  for (int32_t first = 1;
       first >= 0 && may_retry && reader->guessed && !reader->has_series && is_refusal(code);
       first--) {
    rewind_to(reader, &opened, &blank);
    for (int32_t at = first; at < SF_SHEETS; at++)
      reader->sheets[at].guesses = false;
    sf_draft_note(
        &reader->draft, cause.message,
        "; until then, such columns are ignored, and \"start\" and \"end\" are read as they stand");
    reader->error = reader->draft.error = &later;
    code = interpret(reader);
    told = is_refusal(code) ? &cause : &later;
  }
  reader->error = reader->draft.error = opened.error;
  if (code != SLOTFIT_OK && reader->error)
    *reader->error = *told;
  return code == SLOTFIT_OK ? code : told->code;
}

/* Nor is a workbook refused for a sheet of travel that no flag asks for. */
static slotfit_code interpret_or_drop_travel(sf_reader *reader) {
  const sf_reader opened = *reader;
  const slotfit_model blank = *reader->draft.model;
  slotfit_error cause;
  reader->error = reader->draft.error = &cause;
  const slotfit_code code = interpret_or_fall_back(reader);
  reader->error = reader->draft.error = opened.error;
  if (!is_refusal(code)) {
    if (code != SLOTFIT_OK && reader->error)
      *reader->error = cause;
    return code;
  }
  rewind_to(reader, &opened, &blank);
  sf_give_up_travel(reader, &cause);
  return interpret_or_fall_back(reader);
}

static slotfit_code read_tables(sf_reader *reader, const sf_text texts[SF_MODEL_TABLES]) {
  if (texts[SF_MACHINE_TABLE].bytes && reader->options->machine_count)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "give a table of machines or a number of them, not both");
  SF_TRY(sf_open_sheets(reader, texts));
  return reader->travel.kind && !reader->options->travel.name ? interpret_or_drop_travel(reader)
                                                              : interpret_or_fall_back(reader);
}

static slotfit_code load_zone(sf_reader *reader) {
  slotfit_model *model = reader->draft.model;
  const char *name = reader->options->timezone;
  if (name)
    SF_TRY(sf_zone_find(name, &model->arena, &model->time.zone, reader->error));
  if (!name || model->time.zone)
    return SLOTFIT_OK;
  return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                 "--timezone \"%s\" is not a zone that this system knows; give an IANA name "
                 "such as Europe/Berlin or America/New_York, in that letter case, and see "
                 "that tzdata is installed",
                 SF_EXCERPT(name));
}

static bool is_standard_input(const slotfit_source *source) {
  return source && !source->data && source->name && strcmp(source->name, "-") == 0;
}

static slotfit_code read_all(sf_reader *reader, const slotfit_source *jobs,
                             const slotfit_source *machines, const slotfit_source *closures) {
  SF_TRY(sf_draft_open(&reader->draft, NULL, reader->error));
  const slotfit_options *options = reader->options;
  const slotfit_source *const sources[SF_MODEL_TABLES] = {
      jobs, machines, closures,
      options->travel.name && !sf_allows_no_trips(options) ? &options->travel : NULL};
  int32_t piped = 0;
  for (int32_t at = 0; at < SF_MODEL_TABLES; at++)
    piped += is_standard_input(sources[at]);
  if (piped > 1)
    return sf_fail(reader->error, SLOTFIT_ERROR_USAGE,
                   "only one table can come from standard input; put the others in files");
  sf_text texts[SF_MODEL_TABLES];
  SF_TRY(sf_read_inputs(reader, sources, texts));
  reader->draft.file = texts->name;
  SF_TRY(load_zone(reader));
  return sf_is_ptask(texts) ? read_ptask(reader, texts) : read_tables(reader, texts);
}

slotfit_code sf_model_read(const slotfit_source *jobs, const slotfit_source *machines,
                           const slotfit_source *closures, const slotfit_options *options,
                           void (*inspect)(const sf_reader *reader), slotfit_model **out,
                           slotfit_error *error) {
  sf_reader reader = {.options = sf_options_or_defaults(options), .error = error};
  const slotfit_code code = read_all(&reader, jobs, machines, closures);
  if (inspect)
    inspect(&reader);
  return sf_draft_close(&reader.draft, code, out);
}

slotfit_code slotfit_model_read(const slotfit_source *jobs, const slotfit_source *machines,
                                const slotfit_source *closures, const slotfit_options *options,
                                slotfit_model **out, slotfit_error *error) {
  if (!out)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "slotfit_model_read needs somewhere to put the model");
  return sf_model_read(jobs, machines, closures, options, NULL, out, error);
}
