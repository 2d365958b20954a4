/* What both directions of deflate (RFC 1951) share. */
#pragma once

#include <stdint.h>

enum {
  WINDOW = 1 << 15,
  SHORTEST_MATCH = 3,
  LONGEST_MATCH = 258,
  END_OF_BLOCK = 256,
  FIRST_LENGTH = 257,
  LENGTH_CODES = 29,
  DISTANCE_CODES = 30
};

/* A length or distance is a code's base plus so many extra bits. */
static inline int32_t length_bits(int32_t code) {
  return code < 8 || code == LENGTH_CODES - 1 ? 0 : code / 4 - 1;
}

static inline int32_t length_base(int32_t code) {
  if (code == LENGTH_CODES - 1)
    return LONGEST_MATCH;
  return SHORTEST_MATCH + (code < 4 ? code : (4 + code % 4) << length_bits(code));
}

static inline int32_t distance_bits(int32_t code) {
  return code < 4 ? 0 : code / 2 - 1;
}

static inline int32_t distance_base(int32_t code) {
  return 1 + (code < 2 ? code : (2 + code % 2) << distance_bits(code));
}

/* Of a literal or length in the fixed Huffman code. */
static inline int32_t fixed_code_length(int32_t symbol) {
  return symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
}
