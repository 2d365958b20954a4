#include "support/reading.h"

#include "support/model_promises.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static slotfit_source source_of(const char *name, const char *text, bool canonical) {
  return (slotfit_source){name, text, text ? strlen(text) : 0, canonical};
}

static slotfit_options *options_of(reading input) {

  slotfit_options *options = NULL;
  assert_int_equal(slotfit_options_new(&options, NULL), SLOTFIT_OK);
  char lines[512];
  snprintf(lines, sizeof lines, "%s", input.options ? input.options : "");
  char *rest = NULL;
  for (char *name = strtok_r(lines, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
    char *space = name + strcspn(name, " ");
    *space = '\0';
    assert_int_equal(slotfit_options_set(options, name, space + 1, NULL), SLOTFIT_OK);
  }
  const slotfit_source travel = source_of("travel.csv", input.travel, input.canonical);
  if (input.travel)
    assert_int_equal(slotfit_options_set_travel(options, &travel, NULL), SLOTFIT_OK);
  return options;
}

static slotfit_code try_reading(reading input, slotfit_model **model, slotfit_error *error) {
  slotfit_options *options = options_of(input);
  slotfit_source jobs = source_of("jobs.csv", input.jobs, input.canonical);
  const slotfit_source machines = source_of("machines.csv", input.machines, input.canonical);
  const slotfit_source closures = source_of("closures.csv", input.closures, input.canonical);
  if (input.jobs_size)
    jobs.size = input.jobs_size;
  const slotfit_code code =
      slotfit_model_read(&jobs, input.machines ? &machines : NULL,
                         input.closures ? &closures : NULL, options, model, error);
  slotfit_options_free(options);
  return code;
}

slotfit_model *read_model(reading input) {
  slotfit_model *model = NULL;
  slotfit_error error;
  if (try_reading(input, &model, &error) != SLOTFIT_OK)
    fail_msg("%s", error.message);
  const char *broken = broken_promise(model);
  if (broken)
    fail_msg("broken: %s", broken);
  return model;
}

static void describe_job(FILE *out, const slotfit_model *model, int32_t index) {
  const sf_job *job = &model->jobs[index];
  fprintf(out, "%s%s%s", index ? "; " : "", job->name, job->required ? "!" : "");
  for (int32_t copy = 0; copy < job->current.count; copy++)
    fprintf(out, "@%s", model->machines[job->current.first + copy].name);
  fputc(':', out);
  for (int32_t machine = 0; machine < model->machine_count; machine++) {
    const sf_choice *choice = sf_model_choice(model, index, machine);
    char weight[SLOTFIT_DECIMAL_SIZE];
    if (sf_model_fit(model, index, choice, machine) == SF_FITS)
      fprintf(
          out, " %s %" PRId64 "-%" PRId64 "=%s", model->machines[machine].name, choice->start,
          model->rows[choice->row].end,
          slotfit_decimal_format((slotfit_decimal){choice->weight, model->weight_places}, weight));
  }
}

void expect_model(const slotfit_model *model, const char *expected) {
  char text[2048] = "";
  FILE *out = fmemopen(text, sizeof text, "w");
  assert_non_null(out);
  for (int32_t job = 0; job < model->job_count; job++)
    describe_job(out, model, job);
  fclose(out);
  assert_string_equal(text, expected);
}

void expect_jobs(reading input, const char *expected) {
  slotfit_model *model = read_model(input);
  expect_model(model, expected);
  slotfit_model_free(model);
}

static bool to_stream(void *stream, const char *bytes, size_t size) {
  return fwrite(bytes, 1, size, stream) == size;
}

static void write_solved(const slotfit_model *model, slotfit_format format, char *text,
                         size_t size) {
  slotfit_result *result = NULL;
  FILE *out = fmemopen(text, size, "w");
  assert_non_null(out);
  assert_int_equal(slotfit_solve(model, NULL, &result, NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_result_write(result, format, (slotfit_sink){to_stream, out}, NULL),
                   SLOTFIT_OK);
  fclose(out);
  slotfit_result_free(result);
}

bool passes_check(reading input, const char *schedule) {
  slotfit_model *model = read_model(input);
  slotfit_options *options = options_of(input);
  const slotfit_source source = source_of("plan.csv", schedule, false);
  char report[2048];
  FILE *out = fmemopen(report, sizeof report, "w");
  bool passed = false;
  assert_int_equal(slotfit_check(model, options, &source, NULL, false,
                                 (slotfit_sink){to_stream, out}, &passed, NULL),
                   SLOTFIT_OK);
  fclose(out);
  slotfit_options_free(options);
  slotfit_model_free(model);
  return passed;
}

void expect_times(reading input, const char *expected) {
  slotfit_model *model = read_model(input);
  char text[2048] = "";
  char time[SF_TIME_TEXT_SIZE];
  FILE *out = fmemopen(text, sizeof text, "w");
  assert_non_null(out);
  for (int32_t row = 0; row < model->row_count; row++) {
    fprintf(out, "%s%s", row ? "; " : "", sf_time_text(model, model->rows[row].start, time));
    fprintf(out, " to %s", sf_time_text(model, model->rows[row].end, time));
  }
  fclose(out);
  if (strcmp(text, expected) != 0)
    fail_msg("wanted \"%s\" for %.200s, but got \"%s\"", expected, input.jobs, text);
  write_solved(model, SLOTFIT_FORMAT_CSV, text, sizeof text);
  slotfit_model_free(model);
  if (!passes_check(input, text))
    fail_msg("this schedule fails its check: %s", text);
}

void expect_meetings(reading input, const char *expected) {
  slotfit_model *model = read_model(input);
  char text[2048] = "";
  char time[SF_TIME_TEXT_SIZE];
  FILE *out = fmemopen(text, sizeof text, "w");
  assert_non_null(out);
  for (int32_t job = 0; job < model->job_count; job++)
    for (int32_t index = 0; index < sf_meetings_of(model, job); index++) {
      const sf_span first = sf_choice_span(model, &model->choices[model->jobs[job].first_choice]);
      const sf_span span = sf_meeting(model, job, first, index);
      fprintf(out, "%s%s", index ? ", " : job ? "; " : "", sf_time_text(model, span.start, time));
      fprintf(out, " to %s", sf_time_text(model, span.end, time));
    }
  fclose(out);
  slotfit_model_free(model);
  if (strcmp(text, expected) != 0)
    fail_msg("wanted \"%s\" for %.200s, but got \"%s\"", expected, input.jobs, text);
}

static bool mentions(const char *message, const char *phrases) {
  const char *gap = strstr(phrases, " ... ");
  const size_t size = gap ? (size_t)(gap - phrases) : strlen(phrases);
  return memmem(message, strlen(message), phrases, size) &&
         (!gap || mentions(message, gap + strlen(" ... ")));
}

void expect_refusal(reading input, const char *phrases) {
  slotfit_model *model = NULL;
  slotfit_error error = {0};
  const slotfit_code code = try_reading(input, &model, &error);
  if ((code != SLOTFIT_ERROR_INPUT && code != SLOTFIT_ERROR_USAGE) ||
      !mentions(error.message, phrases))
    fail_msg("wanted \"%s\" for %.200s, but got \"%s\"", phrases, input.jobs, error.message);
  assert_null(model);
}

void expect_warning(reading input, const char *phrases) {
  slotfit_model *model = read_model(input);
  int32_t found = 0;
  for (size_t index = 0; slotfit_model_warning(model, index); index++)
    found += mentions(slotfit_model_warning(model, index), phrases);
  slotfit_model_free(model);
  if (found != 1)
    fail_msg("wanted one warning \"%s\" for %.200s, but got %d", phrases, input.jobs, found);
}

void expect_no_warning(reading input) {
  slotfit_model *model = read_model(input);
  if (slotfit_model_warning(model, 0))
    fail_msg("wanted no warning for %.200s, but got \"%s\"", input.jobs,
             slotfit_model_warning(model, 0));
  slotfit_model_free(model);
}

void expect_output(reading input, slotfit_format format, const char *phrases) {
  slotfit_model *model = read_model(input);
  char text[2048] = "";
  write_solved(model, format, text, sizeof text);
  slotfit_model_free(model);
  if (!mentions(text, phrases))
    fail_msg("wanted \"%s\" for %.200s, but got \"%s\"", phrases, input.jobs, text);
}
