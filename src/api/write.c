/* From a format to its writer. */
#include "base/deflate.h"
#include "base/error.h"
#include "write/certificate.h"
#include "write/chart.h"
#include "write/html.h"
#include "write/ics.h"
#include "write/report.h"
#include "write/workbook/patch.h"
#include "write/workbook/schedule.h"

static bool is_update(slotfit_format format) {
  return format >= SLOTFIT_FORMAT_UPDATE && format <= SLOTFIT_FORMAT_UPDATE_XLSX;
}

static bool is_patch(const slotfit_model *model, slotfit_format format) {
  return is_update(format) && format != SLOTFIT_FORMAT_UPDATE_CSV && model->original.book;
}

static slotfit_code check_format(const slotfit_model *model, slotfit_format format,
                                 slotfit_error *error) {
  const sf_original *original = &model->original;
  if ((unsigned)format > SLOTFIT_FORMAT_LOG)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no format %d", (int)format);
  if (!SF_HAS_XLSX && (format == SLOTFIT_FORMAT_XLSX || format == SLOTFIT_FORMAT_UPDATE_XLSX))
    return sf_fail(error, SLOTFIT_ERROR_USAGE, SF_NO_XLSX);
  if (format == SLOTFIT_FORMAT_ICS && model->job_count > 0 && model->time.kind != SF_TIME_DATE &&
      model->time.kind != SF_TIME_DATETIME)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "a calendar needs dates, and the jobs' times have none; add a date column, or "
                   "write CSV or xlsx");
  if (is_update(format) && !original->row_jobs)
    return sf_fail(
        error, SLOTFIT_ERROR_USAGE,
        original->text
            ? "a ptask file has no columns to update; write the schedule instead"
            : "only a job table that was read with the option \"updatable\" can be updated");
  if (format == SLOTFIT_FORMAT_UPDATE && original->converted && !original->book)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "%s is a calendar, which cannot be updated; name a CSV or xlsx file",
                   original->name);
  return SLOTFIT_OK;
}

slotfit_code slotfit_model_can_write(const slotfit_model *model, slotfit_format format,
                                     slotfit_error *error) {
  if (!model)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no model");
  SF_TRY(check_format(model, format, error));
  if (!is_patch(model, format))
    return SLOTFIT_OK;
  sf_arena scratch = {0};
  const slotfit_code code = sf_patch_workbook((sf_update){.model = model}, NULL, &scratch, error);
  sf_arena_free(&scratch);
  return code;
}

static slotfit_code write_update(const slotfit_result *result, slotfit_format format,
                                 sf_output *output, sf_arena *scratch, slotfit_error *error) {
  if (!result->schedule)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no schedule to update the job table with");
  const sf_update update = {
      .model = result->model, .schedule = result->schedule, .scratch = scratch};
  if (is_patch(result->model, format))
    return sf_patch_workbook(update, output, scratch, error);
  return format == SLOTFIT_FORMAT_UPDATE_XLSX
             ? sf_write_updated_sheet(update, output, scratch, error)
             : sf_write_updated_text(update, output, scratch, error);
}

static slotfit_code write_as(const slotfit_result *result, slotfit_format format, sf_output *output,
                             sf_arena *scratch, slotfit_error *error) {
  switch (format) {
  case SLOTFIT_FORMAT_CSV:
    sf_write_csv(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_JSON:
    sf_write_json(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_HTML:
    sf_write_html(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_TEXT_CHART:
    sf_write_text_chart(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_SUMMARY:
    sf_write_summary(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_LOG:
    if (result->log)
      sf_put_bytes(output, result->log, (size_t)result->log_size);
    break;
  case SLOTFIT_FORMAT_CERTIFICATE:
    SF_TRY(sf_write_certificate(result, output, error));
    break;
  case SLOTFIT_FORMAT_XLSX:
    SF_TRY(sf_write_xlsx(result, output, scratch, error));
    break;
  case SLOTFIT_FORMAT_ICS:
    sf_write_ics(result, output, scratch);
    break;
  case SLOTFIT_FORMAT_UPDATE:
  case SLOTFIT_FORMAT_UPDATE_CSV:
  case SLOTFIT_FORMAT_UPDATE_XLSX:
    SF_TRY(write_update(result, format, output, scratch, error));
    break;
  }
  return scratch->failed ? sf_fail_memory(error) : sf_output_finish(output, error);
}

slotfit_code slotfit_result_write(const slotfit_result *result, slotfit_format format,
                                  slotfit_sink sink, slotfit_error *error) {
  if (!result)
    return sf_fail(error, SLOTFIT_ERROR_USAGE, "there is no result to write");
  SF_TRY(check_format(result->model, format, error));
  sf_output output;
  sf_output_start(&output, sink);
  sf_arena scratch = {0};
  const slotfit_code code = write_as(result, format, &output, &scratch, error);
  sf_arena_free(&scratch);
  return code;
}
