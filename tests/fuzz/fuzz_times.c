/* Whatever reads as a time or a number must read the same once the library has written it. */
#include "fuzz.h"
#include "read/duration.h"
#include "read/moment.h"

static void check_number(const char *text, char mark) {
  int64_t micros = 0;
  if (sf_parse_duration(text, mark, &micros) == SF_NUMBER_OK)
    require(micros >= 0, "a duration is not negative");
  slotfit_decimal number;
  slotfit_decimal again;
  char written[SLOTFIT_DECIMAL_SIZE];
  if (sf_parse_number(text, mark, &number) == SF_NUMBER_OK)
    require(sf_parse_number(slotfit_decimal_format(number, written), '.', &again) == SF_NUMBER_OK &&
                again.units == number.units && again.places == number.places,
            "a number survives being written");
}

static void check_moment(const char *text, bool month_first) {
  sf_moment moment;
  int64_t micros = 0;
  if (!sf_parse_moment(text, &moment) || !sf_moment_micros(&moment, month_first, &micros) ||
      moment.date.year == 9999) /* whose last midnight needs a fifth digit */
    return;
  const slotfit_model model = {.time = {.kind = moment.kind,
                                        .ticks_per_day = SF_DAY,
                                        .zoned = moment.zoned,
                                        .utc_offset = moment.utc_offset}};
  char written[SF_TIME_TEXT_SIZE];
  int64_t again = 0;
  require(sf_parse_moment(sf_time_text(&model, micros, written), &moment) &&
              sf_moment_micros(&moment, false, &again) && again == micros,
          "a time survives being written");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *text = strndup((const char *)data, size);
  require(text, "the input can be copied");
  check_number(text, '.');
  check_number(text, ',');
  check_moment(text, false);
  check_moment(text, true);
  free(text);
  return 0;
}
