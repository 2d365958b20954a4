/* One cell as a number, a time or a duration, under the conventions of its file and not yet scaled.
 */
#pragma once

#include "read/moment.h"
#include "read/reader.h"

#include <string.h>

typedef struct {
  enum { SF_FORM_NUMBER, SF_FORM_MOMENT, SF_FORM_LENGTH } form;
  slotfit_decimal number;
  sf_moment moment;
  int64_t micros; /* of a length */
} sf_value;

/* What the sheet remembers of a time with this text, or NULL. */
static inline sf_known_moment *sf_recall_moment(const sf_sheet *sheet, const char *text) {
  const int32_t index =
      sheet->moments ? sf_names_find(&sheet->moment_texts, text, strlen(text)) : SF_NO_NAME;
  return index == SF_NO_NAME ? NULL : &sheet->moments[index];
}

/* NULL, or what is wrong with the text and its cure, worded to follow the text in a message. */
const char *sf_parse_value(sf_reader *reader, sf_sheet *sheet, const char *text,
                           sf_quantity quantity, sf_value *value);

/* The same for --buffer, which must have been given. */
const char *sf_parse_buffer(const sf_reader *reader, sf_value *value);

#define SF_TOO_LARGE "is too large to hold exactly; use a larger unit or fewer decimals"
