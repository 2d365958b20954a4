#include "model/option_values.h"

#include "base/numbers.h"
#include "base/text.h"

#include <string.h>

enum { MOST_PLACES = 18, MOST_EXPONENT = 300 };

/* digits * 10^exponent */
typedef struct {
  sf_wide digits;
  int32_t exponent;
  bool rounded;
} scientific;

static const char *scan_exponent(const char *at, scientific *number) {
  const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
  if (!sf_is_digit(*digit))
    return at;
  int32_t power = 0;
  for (; sf_is_digit(*digit) && power <= MOST_EXPONENT; digit++)
    power = power * 10 + (*digit - '0');
  number->exponent += at[1] == '-' ? -power : power;
  return digit;
}

/* Gives what follows the number, or NULL if there is none. */
static const char *scan(const char *text, scientific *number) {
  *number = (scientific){0};
  const char *at = sf_skip_spaces(text);
  int32_t count = 0;
  for (bool fraction = false; sf_is_digit(*at) || (*at == '.' && !fraction); at++) {
    if (*at == '.') {
      fraction = true;
    } else if (++count > MOST_EXPONENT) {
      return NULL;
    } else if (number->digits <= UINT64_MAX) {
      number->digits = number->digits * 10 + (*at - '0');
      number->exponent -= fraction;
    } else {
      number->rounded |= *at != '0';
      number->exponent += !fraction;
    }
  }
  if (count == 0)
    return NULL;
  return sf_skip_spaces(*at == 'e' || *at == 'E' ? scan_exponent(at, number) : at);
}

bool sf_parse_amount(const char *text, double *value, const char **rest) {
  scientific number;
  *rest = scan(text, &number);
  if (!*rest || number.exponent > MOST_EXPONENT || number.exponent < -MOST_EXPONENT)
    return false;
  double scale = 1;
  for (int32_t power = 0; power < SF_MAX(number.exponent, -number.exponent); power++)
    scale *= 10;
  *value = number.exponent < 0 ? (double)number.digits / scale : (double)number.digits * scale;
  return true;
}

/* Leaves an exponent of zero or less, and no trailing zero after the point. */
static bool scan_exact(const char *text, scientific *number) {
  const char *rest = scan(text, number);
  if (!rest || *rest || number->rounded)
    return false;
  for (; number->exponent < 0 && number->digits % 10 == 0; number->exponent++)
    number->digits /= 10;
  for (; number->exponent > 0 && number->digits <= UINT64_MAX; number->exponent--)
    number->digits *= 10;
  return number->digits <= UINT64_MAX;
}

bool sf_parse_exact(const char *text, slotfit_decimal *value) {
  scientific number;
  if (!scan_exact(text, &number) || number.digits > INT64_MAX || number.exponent < -MOST_PLACES)
    return false;
  *value = (slotfit_decimal){(int64_t)number.digits, -number.exponent};
  return true;
}

bool sf_parse_signed(const char *text, slotfit_decimal *value) {
  text = sf_skip_spaces(text);
  const bool is_negative = sf_take_char(&text, '-');
  if (!sf_parse_exact(text, value))
    return false;
  value->units *= is_negative ? -1 : 1;
  return true;
}

bool sf_parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value) {
  scientific number;
  if (!scan_exact(text, &number) || number.exponent != 0 || number.digits < least ||
      number.digits > most)
    return false;
  *value = (uint64_t)number.digits;
  return true;
}

bool sf_parse_bytes(const char *text, int64_t *value) {
  /* A bare number this small was surely meant as megabytes. */
  enum { LEAST_WITHOUT_UNIT = 65536, SPELLINGS = 3 };
  double amount = 0;
  const char *unit = NULL;
  if (!sf_parse_amount(text, &amount, &unit))
    return false;
  const int32_t spelling =
      sf_parse_word(unit, unit + strlen(unit), "k|kb|kib|m|mb|mib|g|gb|gib|t|tb|tib");
  if (*unit ? spelling < 0 : amount < LEAST_WITHOUT_UNIT)
    return false;
  if (*unit)
    amount *= (double)((int64_t)1024 << (10 * (spelling / SPELLINGS)));
  *value = amount < 0x1p62 ? (int64_t)amount : INT64_MAX;
  return *value > 0;
}

int32_t sf_parse_word(const char *text, const char *end, const char *words) {
  for (int32_t place = 0;; place++) {
    const char *word_end = words + strcspn(words, "|");
    const char *at = text;
    for (uint32_t code = 0; (code = sf_next_folded(&at, end)) == sf_next_folded(&words, word_end);)
      if (code == 0)
        return place;
    if (!*word_end)
      return -1;
    words = word_end + 1;
  }
}
