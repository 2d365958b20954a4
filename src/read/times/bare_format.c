#include "read/times/bare_format.h"

#include "read/times/bare.h"
#include "read/times/range.h"
#include "read/times/sample.h"

typedef struct {
  bool hhmm, yyyymmdd; /* every number so far could be one */
  bool leading_zero, any;
} bare_evidence;

static void weigh_number(bare_evidence *evidence, const sf_sheet *sheet, const char *text) {
  char narrow[SF_VALUE_TEXT_SIZE];
  text = sf_narrowed(text, narrow, sizeof narrow);
  if (sf_sample_cell(sheet, text, SF_BARE_NUMBER).content != SF_HOLDS_NUMBERS)
    return;
  evidence->any = true;
  evidence->hhmm &= sf_looks_like_hhmm(text);
  evidence->yyyymmdd &= sf_looks_like_yyyymmdd(text);
  evidence->leading_zero |= *text == '0' && strspn(text, "0123456789") == 4;
}

static void weigh_column(bare_evidence *evidence, const sf_sheet *sheet, int32_t column) {
  if (sf_sample_column(sheet, column, SF_BARE_NUMBER).content != SF_HOLDS_NUMBERS)
    return;
  for (int32_t row = 0; row < sheet->table.row_count && (evidence->hhmm || evidence->yyyymmdd);
       row++) {
    const char *text = sf_table_cell(&sheet->table, row, column);
    sf_value ends[2];
    if (sheet->layout.ranges && sf_parse_range(text, SF_BARE_NUMBER, false, ends)) {
      weigh_number(evidence, sheet, ends[SF_START].text);
      weigh_number(evidence, sheet, ends[SF_END].text);
    } else {
      weigh_number(evidence, sheet, text);
    }
  }
}

void sf_settle_bare_format(sf_reader *reader) {
  reader->bare = reader->options->time_format;
  if (reader->bare != SF_BARE_FROM_FILE)
    return;
  bare_evidence evidence = {.hhmm = reader->jobs.guesses, .yyyymmdd = reader->jobs.guesses};
  for (sf_sheet *sheet = reader->sheets; sheet < reader->sheets + SF_TIMED_SHEETS; sheet++)
    for (int32_t side = SF_START; side <= SF_END; side++)
      weigh_column(&evidence, sheet, sheet->layout.moment[side]);
  reader->bare = evidence.hhmm && evidence.leading_zero ? SF_BARE_HHMM
                 : evidence.yyyymmdd && evidence.any    ? SF_BARE_YYYYMMDD
                                                        : SF_BARE_NUMBER;
  reader->guessed |= reader->bare != SF_BARE_NUMBER;
}
