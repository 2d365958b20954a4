#include "write/text.h"

#include "base/formula.h"
#include "base/text.h"

#include <string.h>

static bool is_plain(char byte) {
  return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '<';
}

/* Writes one character that is not plain, and gives its length. */
static int32_t put_json_character(sf_output *output, const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  const int32_t length = sf_utf8_length(text);
  if (*text == '"' || *text == '\\' || *text == '\n')
    sf_put_bytes(output, (const char[]){'\\', (char)(*text == '\n' ? 'n' : *text)}, 2);
  else if (length == 0)
    sf_put(output, "\\ufffd");
  else if (length == 1 || (bytes[0] == 0xC2 && bytes[1] < 0xA0))
    sf_put_format(output, "\\u%04x", bytes[length - 1]);
  else
    sf_put_bytes(output, text, (size_t)length);
  return length ? length : 1;
}

void sf_put_json_string(sf_output *output, const char *text) {
  sf_put_char(output, '"');
  while (*text) {
    size_t plain = 0;
    while (is_plain(text[plain]))
      plain++;
    sf_put_bytes(output, text, plain);
    text += plain;
    if (*text)
      text += put_json_character(output, text);
  }
  sf_put_char(output, '"');
}

static void put_key(sf_output *output, const char *key) {
  sf_put(output, ", \"");
  sf_put(output, key);
  sf_put(output, "\": ");
}

void sf_put_number_member(sf_output *output, const char *key, bool known, slotfit_decimal value) {
  put_key(output, key);
  if (known)
    sf_put_decimal(output, value);
  else
    sf_put(output, "null");
}

void sf_put_string_member(sf_output *output, const char *key, const char *text) {
  put_key(output, key);
  if (text)
    sf_put_json_string(output, text);
  else
    sf_put(output, "null");
}

void sf_put_cell(sf_output *output, const char *text, char delimiter, bool guards) {
  /* Semicolons and tabs too: a spreadsheet may take either for the delimiter. */
  const size_t plain = strcspn(text, delimiter == '|' ? "|,\"\n\r;\t" : ",\"\n\r;\t");
  const bool quoted = text[plain] != '\0';
  if (quoted)
    sf_put_char(output, '"');
  if (guards && sf_needs_guard(text))
    sf_put_char(output, '\'');
  if (!quoted) {
    sf_put_bytes(output, text, plain);
    return;
  }
  for (const char *quote = NULL; (quote = strchr(text, '"')) != NULL; text = quote + 1) {
    sf_put_bytes(output, text, (size_t)(quote + 1 - text));
    sf_put_char(output, '"');
  }
  sf_put(output, text);
  sf_put_char(output, '"');
}
