/* The items of a cell that lists machines or tags. */
#pragma once

#include "base/text.h"

#include <stddef.h>

typedef struct {
  const char *text;
  size_t size;
} sf_item;

static inline bool sf_is_separator(char byte) {
  return byte == '|' || byte == ',' || byte == ';' || byte == '\n';
}

/* Steps over the next item that is not blank, and gives it trimmed; false if there is none. */
static inline bool sf_next_item(const char **at, sf_item *item) {
  const char *begin = *at;
  while (sf_is_separator(*begin) || (!sf_is_visible_ascii(*begin) && sf_space_length(begin)))
    begin += sf_is_separator(*begin) ? 1 : sf_space_length(begin);
  const char *end = begin;
  while (*end && !sf_is_separator(*end))
    end++;
  *at = end;
  if (end > begin && !sf_is_visible_ascii(end[-1]))
    end = sf_trimmed_end(begin, end);
  *item = (sf_item){begin, (size_t)(end - begin)};
  return end > begin;
}

#define SF_ITEM_EXCERPT(item) SF_EXCERPT_TO((item).text, (item).text + (item).size)
