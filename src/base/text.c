#include "base/text.h"

#include <string.h>

static bool continues(char byte) {
  return ((unsigned char)byte & 0xC0) == 0x80;
}

int32_t sf_utf8_length(const char *text) {
  const unsigned char lead = (unsigned char)text[0];
  if (lead < 0x80)
    return 1;
  if (lead < 0xC2 || lead > 0xF4)
    return 0;
  const int32_t length = 2 + (lead >= 0xE0) + (lead >= 0xF0);
  for (int32_t at = 1; at < length; at++)
    if (!continues(text[at]))
      return 0;
  const unsigned char second = (unsigned char)text[1];
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool unassignable = (lead == 0xED && second >= 0xA0) || (lead == 0xF4 && second >= 0x90);
  return overlong || unassignable ? 0 : length;
}

int32_t sf_space_length(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  switch (bytes[0]) {
  case 0xC2: /* no-break space */
    return bytes[1] == 0xA0 ? 2 : 0;
  case 0xE2: /* typographers' spaces, the zero-width space and the marks of direction */
    return bytes[1] == 0x80 && ((bytes[2] >= 0x80 && bytes[2] <= 0x8B) || bytes[2] == 0x8E ||
                                bytes[2] == 0x8F || bytes[2] == 0xAF)
               ? 3
               : 0;
  case 0xE3: /* ideographic space */
    return bytes[1] == 0x80 && bytes[2] == 0x80 ? 3 : 0;
  case 0xEF: /* a stray byte-order mark */
    return bytes[1] == 0xBB && bytes[2] == 0xBF ? 3 : 0;
  default:
    return bytes[0] == ' ' || (bytes[0] >= '\t' && bytes[0] <= '\r');
  }
}

const char *sf_skip_spaces(const char *text) {
  if (sf_is_visible_ascii(*text))
    return text;
  for (int32_t length = sf_space_length(text); length; length = sf_space_length(text))
    text += length;
  return text;
}

const char *sf_trimmed_end(const char *begin, const char *end) {
  while (end > begin) {
    const char *last = end - 1;
    while (last > begin && continues(*last))
      last--;
    if (!sf_space_length(last))
      break;
    end = last;
  }
  return end;
}

static uint32_t lower_case(uint32_t code) {
  if ((code >= 0xC0 && code <= 0xDE && code != 0xD7) || (code >= 0x391 && code <= 0x3AB) ||
      (code >= 0x410 && code <= 0x42F))
    return code + 0x20;
  if (code >= 0x400 && code <= 0x40F)
    return code + 0x50;
  if ((code >= 0x100 && code <= 0x12F) || (code >= 0x14A && code <= 0x177))
    return code | 1;
  if ((code >= 0x139 && code <= 0x148) || (code >= 0x179 && code <= 0x17E))
    return code + (code & 1);
  return code == 0x3C2 ? 0x3C3 : code; /* final sigma */
}

/* The ASCII for a character from U+FF01 to U+FF5E, which takes three bytes; otherwise 0. */
static char narrow_form(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  if (bytes[0] != 0xEF || (bytes[1] != 0xBC && bytes[1] != 0xBD) || !continues(text[2]))
    return 0;
  const int32_t ascii = ' ' + ((bytes[1] - 0xBC) << 6 | (bytes[2] & 0x3F));
  return (char)(ascii > ' ' && ascii <= '~' ? ascii : 0);
}

const char *sf_narrowed(const char *text, char *narrow, size_t size) {
  if (!strchr(text, '\xEF') || strlen(text) >= size)
    return text;
  char *to = narrow;
  while (*text) {
    const char ascii = narrow_form(text);
    *to++ = (char)(ascii ? ascii : *text);
    text += ascii ? 3 : 1;
  }
  *to = '\0';
  return narrow;
}

bool sf_take_dash(const char **text) {
  static const char *const dashes[] = {"‐", "‑", "‒", "–", "—", "−", "〜"};
  for (size_t at = 0; (unsigned char)**text >= 0xE2 && at < sizeof dashes / sizeof *dashes; at++)
    if (strncmp(*text, dashes[at], 3) == 0) {
      *text += 3;
      return true;
    }
  return sf_take_char(text, '-');
}

uint32_t sf_next_folded(const char **text, const char *end) {
  const char *at = *text;
  while (at < end && sf_space_length(at))
    at += sf_space_length(at);
  *text = at < end ? at + 1 : end;
  if (at >= end)
    return 0;
  uint32_t lead = (unsigned char)*at;
  if (lead == 0xEF && end - at >= 3 && narrow_form(at)) {
    lead = (uint32_t)narrow_form(at);
    *text += 2;
  }
  if (lead < 0x80)
    return lead >= 'A' && lead <= 'Z' ? lead + ('a' - 'A') : lead;
  if (sf_utf8_length(at) != 2)
    return lead << 16; /* longer characters compare byte by byte */
  ++*text;
  return lower_case((lead & 0x1F) << 6 | ((unsigned char)at[1] & 0x3F));
}

const char *sf_after_words(const char *text, const char *end, const char *prefix) {
  const char *prefix_end = prefix + strlen(prefix);
  for (;;) {
    const uint32_t wanted = sf_next_folded(&prefix, prefix_end);
    if (!wanted)
      return text;
    if (sf_next_folded(&text, end) != wanted)
      return NULL;
  }
}

bool sf_same_words_to(const char *a, const char *a_end, const char *b, const char *b_end) {
  for (uint32_t code = 1; code;) {
    code = sf_next_folded(&a, a_end);
    if (code != sf_next_folded(&b, b_end))
      return false;
  }
  return true;
}

bool sf_same_words(const char *a, const char *b) {
  return sf_same_words_to(a, a + strlen(a), b, b + strlen(b));
}

const char *sf_word_end(const char *text) {
  while (sf_is_letter(*text) || ((unsigned char)*text >= 0x80 && !sf_space_length(text) &&
                                 !sf_take_dash(&(const char *){text})))
    text++;
  return text;
}

bool sf_take_word(const char **text, const char *word) {
  const char *end = sf_word_end(*text);
  const bool found = sf_same_words_to(*text, end, word, word + strlen(word));
  if (found)
    *text = end;
  return found;
}

const char *sf_excerpt(const char *text, const char *end, char excerpt[SF_EXCERPT_SIZE]) {
  int32_t used = 0;
  while (!end && sf_is_visible_ascii(*text) && used + 1 + (int32_t)sizeof "..." < SF_EXCERPT_SIZE)
    excerpt[used++] = *text++;
  while (*text && (!end || text < end)) {
    const int32_t length = sf_utf8_length(text);
    if (used + length + (int32_t)sizeof "..." >= SF_EXCERPT_SIZE) {
      memcpy(excerpt + used, "...", sizeof "...");
      return excerpt;
    }
    const unsigned char lead = (unsigned char)*text;
    if (length == 0 || lead < ' ' || lead == 0x7F ||
        (lead == 0xC2 && (unsigned char)text[1] < 0xA0)) {
      excerpt[used++] = sf_space_length(text) ? ' ' : '?';
    } else {
      memcpy(excerpt + used, text, (size_t)length);
      used += length;
    }
    text += length ? length : 1;
  }
  excerpt[used] = '\0';
  return excerpt;
}
