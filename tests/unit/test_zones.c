/* Zones, against the C library's reading of the same files. */
#include "base/zone.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <cmocka.h>

enum { HOUR = 3600, DAY = 24 * HOUR };

static const sf_zone *zone_named(const char *name, sf_arena *arena) {
  const sf_zone *zone = NULL;
  (void)sf_zone_find(name, arena, &zone, NULL);
  return zone;
}

static long offset_by_the_c_library(time_t time) {
  struct tm local;
  assert_non_null(localtime_r(&time, &local));
  return local.tm_gmtoff;
}

static void use_in_the_c_library(const char *zone) {
  assert_int_equal(setenv("TZ", zone, 1), 0);
  tzset();
}

static void offsets_agree_with_the_c_library(void **state) {
  (void)state;
  static const char *const names[] = {"Europe/Berlin",       "Europe/Dublin", "America/New_York",
                                      "Australia/Lord_Howe", "America/Nuuk",  "America/Santiago",
                                      "Asia/Kathmandu",      "Pacific/Apia",  "Africa/Casablanca",
                                      "Asia/Jerusalem",      "Etc/GMT+5"};
  sf_arena arena = {0};
  for (size_t at = 0; at < sizeof names / sizeof *names; at++) {
    const sf_zone *zone = zone_named(names[at], &arena);
    assert_non_null(zone);
    use_in_the_c_library(names[at]);
    for (int64_t time = -3000000000; time < 5000000000; time += 3 * DAY + 1799) {
      const int32_t offset = sf_zone_offset(zone, time);
      assert_int_equal(offset, offset_by_the_c_library(time));
      sf_wall_fit fit;
      const int32_t back = sf_zone_wall_offset(zone, time + offset, &fit);
      assert_true(fit == SF_WALL_TWICE || (fit == SF_WALL_ONCE && back == offset));
    }
  }
  sf_arena_free(&arena);
}

static void rules_agree_with_the_c_library(void **state) {
  (void)state;
  static const char *const rules[] = {"CET-1CEST,M3.5.0,M10.5.0/3", "AAA3BBB1:30,J60/0,J300",
                                      "<-02>2<-01>,M3.5.0/-1,M10.5.0/0", "AAA-10BBB,280,59/26",
                                      "<+0545>-5:45"};
  for (size_t at = 0; at < sizeof rules / sizeof *rules; at++) {
    sf_zone_rule rule;
    assert_true(sf_zone_rule_parse(rules[at], &rule));
    use_in_the_c_library(rules[at]);
    for (int64_t time = 1798761600; time < 1798761600 + 800 * DAY; time += HOUR / 2)
      assert_int_equal(sf_zone_rule_offset(&rule, time), offset_by_the_c_library(time));
  }
}

static void a_change_of_the_clocks_skips_or_repeats_an_hour(void **state) {
  (void)state;
  sf_arena arena = {0};
  const sf_zone *berlin = zone_named("Europe/Berlin", &arena);
  const int64_t march_28 = 1806192000;
  const int64_t october_31 = march_28 + 217 * DAY;
  sf_wall_fit fit;
  assert_int_equal(sf_zone_wall_offset(berlin, march_28 + 2 * HOUR, &fit), HOUR);
  assert_int_equal(fit, SF_WALL_SKIPPED);
  assert_int_equal(sf_zone_wall_offset(berlin, march_28 + 3 * HOUR, &fit), 2 * HOUR);
  assert_int_equal(fit, SF_WALL_ONCE);
  assert_int_equal(sf_zone_wall_offset(berlin, october_31 + 2 * HOUR, &fit), 2 * HOUR);
  assert_int_equal(fit, SF_WALL_TWICE);
  sf_arena_free(&arena);
}

static void only_zones_and_offsets_are_loaded(void **state) {
  (void)state;
  sf_arena arena = {0};
  assert_int_equal(sf_zone_offset(zone_named("utc", &arena), 0), 0);
  assert_int_equal(sf_zone_offset(zone_named("-03:30", &arena), 0), -3 * HOUR - 1800);
  static const char *const names[] = {"",       "Europe",     "Europe/Nowhere", "../zoneinfo/CET",
                                      "+25:00", "leapseconds"};
  for (size_t at = 0; at < sizeof names / sizeof *names; at++)
    assert_null(zone_named(names[at], &arena));
  assert_false(arena.failed);
  sf_arena_free(&arena);
}

static void a_file_cut_short_is_refused(void **state) {
  (void)state;
  static unsigned char bytes[8192];
  FILE *file = fopen("/usr/share/zoneinfo/Europe/Berlin", "rb");
  assert_non_null(file);
  const size_t size = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  sf_arena arena = {0};
  for (size_t kept = 0; kept < size; kept++)
    assert_null(sf_zone_parse(bytes, kept, &arena));
  assert_non_null(sf_zone_parse(bytes, size, &arena));
  sf_arena_free(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(offsets_agree_with_the_c_library),
      cmocka_unit_test(rules_agree_with_the_c_library),
      cmocka_unit_test(a_change_of_the_clocks_skips_or_repeats_an_hour),
      cmocka_unit_test(only_zones_and_offsets_are_loaded),
      cmocka_unit_test(a_file_cut_short_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
