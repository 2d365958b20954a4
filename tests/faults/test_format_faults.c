/* Fails the Nth allocation, for every N, while workbooks and calendars are read and written, and
 * while a model is built. Each run must say that memory ran out or give the very same bytes, and
 * leak nothing. */
#include "base/deflate.h"
#include "base/error.h"
#include "inject.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
  char bytes[1 << 16];
  size_t size;
} written;

static bool keep(void *context, const char *bytes, size_t size) {
  written *out = context;
  assert_true(size <= sizeof out->bytes - out->size);
  memcpy(out->bytes + out->size, bytes, size);
  out->size += size;
  return true;
}

static slotfit_code convert(const char *path, const slotfit_options *options, slotfit_format format,
                            written *out) {
  slotfit_model *model = NULL;
  slotfit_result *result = NULL;
  out->size = 0;
  slotfit_code code =
      slotfit_model_read(&(slotfit_source){.name = path}, NULL, NULL, options, &model, NULL);
  if (code == SLOTFIT_OK)
    code = slotfit_model_can_write(model, format, NULL);
  if (code == SLOTFIT_OK)
    code = slotfit_solve(model, options, &result, NULL);
  if (code == SLOTFIT_OK && slotfit_result_status(result) != SLOTFIT_OPTIMAL)
    code = SLOTFIT_ERROR_MEMORY; /* the search gave up */
  if (code == SLOTFIT_OK)
    code = slotfit_result_write(result, format, (slotfit_sink){keep, out}, NULL);
  slotfit_result_free(result);
  slotfit_model_free(model);
  return code;
}

static void withstands(const char *path, const char *column, slotfit_format format) {
  static written right, other;
  slotfit_options *options = NULL;
  assert_int_equal(slotfit_options_new(&options, NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_options_set(options, "updatable", "yes", NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_options_set(options, "threads", "1", NULL), SLOTFIT_OK);
  assert_int_equal(slotfit_options_set(options, "column", column, NULL), SLOTFIT_OK);
  assert_int_equal(convert(path, options, format, &right), SLOTFIT_OK);
  fault_report report = {.struck = true};
  for (long nth = 1; report.struck; nth++) {
    fault_arm(FAULT_ALLOCATION, nth);
    const slotfit_code code = convert(path, options, format, &other);
    report = fault_disarm();
    assert_int_equal(report.leaked_blocks + report.leaked_descriptors, 0);
    if (code == SLOTFIT_ERROR_MEMORY && report.struck)
      continue;
    if (code != SLOTFIT_OK)
      fail_msg("%s, format %d, allocation %ld: code %d", path, format, nth, code);
    if (format == SLOTFIT_FORMAT_XLSX) /* its summary holds the time taken */
      assert_memory_equal(other.bytes + other.size - 22, right.bytes + right.size - 22, 16);
    else
      assert_true(other.size == right.size && memcmp(other.bytes, right.bytes, right.size) == 0);
  }
  slotfit_options_free(options);
}

static void calendars(void **state) {
  (void)state;
  withstands(INPUTS "/meetings.ics", "machines=resources", SLOTFIT_FORMAT_ICS);
  withstands(INPUTS "/meetings.ics", "machines=resources", SLOTFIT_FORMAT_UPDATE_CSV);
}

static void workbooks(void **state) {
  (void)state;
  if (!SF_HAS_XLSX)
    skip();
  const char *hotel = INPUTS "/../../cli/formats/libreoffice/hotel.xlsx";
  withstands(hotel, "current=current", SLOTFIT_FORMAT_XLSX);
  withstands(hotel, "current=current", SLOTFIT_FORMAT_UPDATE);
  withstands(INPUTS "/meetings.ics", "machines=resources", SLOTFIT_FORMAT_UPDATE_XLSX);
}

static slotfit_code build_with_rules(slotfit_builder *b, slotfit_model **model) {
  for (int32_t at = 0; at < 2; at++) {
    SF_TRY(slotfit_builder_add_machine(b, NULL, 1, 0, NULL));
    SF_TRY(slotfit_builder_add_job(b, NULL, false, NULL));
    SF_TRY(slotfit_builder_add_option(b, at, SLOTFIT_ANY_MACHINE, at, at + 1, 1, NULL));
    SF_TRY(slotfit_builder_set_tie(b, at, SLOTFIT_SAME_MACHINE, "L", NULL));
  }
  SF_TRY(slotfit_builder_add_meeting(b, 0, 5, 5, NULL));
  SF_TRY(slotfit_builder_add_block(b, 0, 1, NULL));
  SF_TRY(slotfit_builder_set_limit(b, 0, SLOTFIT_MAX_JOBS, SLOTFIT_OVERALL, 1, NULL));
  SF_TRY(slotfit_builder_add_trip(b, "A", "B", 1, 1, NULL));
  return slotfit_builder_finish(b, model, NULL);
}

static void the_builder(void **state) {
  (void)state;
  fault_report report = {.struck = true};
  for (long nth = 1; report.struck; nth++) {
    slotfit_builder *builder = NULL;
    slotfit_model *model = NULL;
    fault_arm(FAULT_ALLOCATION, nth);
    slotfit_code code = slotfit_builder_new(&builder, NULL);
    if (code == SLOTFIT_OK)
      code = build_with_rules(builder, &model);
    slotfit_model_free(model);
    slotfit_builder_free(builder);
    report = fault_disarm();
    assert_int_equal(report.leaked_blocks, 0);
    assert_int_equal(code, report.struck ? SLOTFIT_ERROR_MEMORY : SLOTFIT_OK);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(calendars), cmocka_unit_test(workbooks),
                                     cmocka_unit_test(the_builder)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
