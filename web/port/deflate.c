/* sf_deflate and sf_crc32 without zlib: greedy matches in the fixed Huffman code. A sheet repeats
 * itself so much that this is enough. */
#include "base/deflate.h"

#include "base/numbers.h"
#include "port/codes.h"

#include <string.h>

enum { HASH_BITS = 13 };

struct sf_deflater {
  slotfit_sink sink;
  uint32_t bits;
  int32_t bit_count, used;
  uint16_t latest[1 << HASH_BITS];       /* where four bytes of this hash last stood */
  char packed[WINDOW + WINDOW / 8 + 16]; /* a literal takes nine bits at most */
};

uint32_t sf_crc32(uint32_t sum, const char *bytes, size_t size) {
  uint32_t table[16];
  for (uint32_t nibble = 0; nibble < 16; nibble++) {
    table[nibble] = nibble;
    for (int32_t bit = 0; bit < 4; bit++)
      table[nibble] = table[nibble] >> 1 ^ (table[nibble] & 1 ? 0xEDB88320 : 0);
  }
  sum = ~sum;
  for (size_t at = 0; at < size; at++) {
    sum ^= (unsigned char)bytes[at];
    sum = sum >> 4 ^ table[sum & 15];
    sum = sum >> 4 ^ table[sum & 15];
  }
  return ~sum;
}

static void put_bits(sf_deflater *s, int32_t value, int32_t count) {
  s->bits |= (uint32_t)value << s->bit_count;
  for (s->bit_count += count; s->bit_count >= 8; s->bit_count -= 8, s->bits >>= 8)
    s->packed[s->used++] = (char)s->bits;
}

/* Unlike numbers, codes go highest bit first. */
static void put_code(sf_deflater *s, int32_t code, int32_t length) {
  int32_t reversed = 0;
  for (int32_t bit = 0; bit < length; bit++)
    reversed = reversed << 1 | (code >> bit & 1);
  put_bits(s, reversed, length);
}

static void put_symbol(sf_deflater *s, int32_t symbol) {
  const int32_t code = symbol < 144   ? 0x30 + symbol
                       : symbol < 256 ? 0x190 + symbol - 144
                       : symbol < 280 ? symbol - 256
                                      : 0xC0 + symbol - 280;
  put_code(s, code, fixed_code_length(symbol));
}

static void put_match(sf_deflater *s, int32_t length, int32_t distance) {
  int32_t code = LENGTH_CODES - 1;
  while (length_base(code) > length)
    code--;
  put_symbol(s, FIRST_LENGTH + code);
  put_bits(s, length - length_base(code), length_bits(code));
  for (code = DISTANCE_CODES - 1; distance_base(code) > distance;)
    code--;
  put_code(s, code, 5);
  put_bits(s, distance - distance_base(code), distance_bits(code));
}

/* Matches stay within the block. What `latest` holds from earlier ones is only a poor guess. */
static void put_block(sf_deflater *s, const unsigned char *bytes, int32_t size, bool last) {
  enum { FIXED_CODES = 2 };
  put_bits(s, FIXED_CODES | last, 3);
  for (int32_t at = 0, length = 0; at < size; at += SF_MAX(length, 1)) {
    uint32_t word = 0;
    const int32_t room = SF_MIN(size - at, LONGEST_MATCH);
    memcpy(&word, bytes + at, (size_t)SF_MIN(room, 4));
    uint16_t *latest = &s->latest[word * 0x9E3779B1U >> (32 - HASH_BITS)];
    const int32_t from = *latest;
    *latest = (uint16_t)at;
    for (length = 0; from < at && length < room && bytes[from + length] == bytes[at + length];)
      length++;
    length = length > SHORTEST_MATCH ? length : 0;
    if (length)
      put_match(s, length, at - from);
    else
      put_symbol(s, bytes[at]);
  }
  put_symbol(s, END_OF_BLOCK);
  if (last)
    put_bits(s, 0, 7);
}

sf_deflater *sf_deflater_new(slotfit_sink sink, sf_arena *arena) {
  sf_deflater *deflater = SF_NEW(arena, sf_deflater, 1);
  if (deflater)
    deflater->sink = sink;
  return deflater;
}

bool sf_deflate(sf_deflater *deflater, const char *bytes, size_t size, bool last) {
  do {
    const size_t part = SF_MIN(size, (size_t)WINDOW);
    size -= part;
    deflater->used = 0;
    put_block(deflater, (const unsigned char *)bytes, (int32_t)part, last && size == 0);
    bytes += part;
    if (!deflater->sink.write(deflater->sink.context, deflater->packed, (size_t)deflater->used))
      return false;
  } while (size > 0);
  return true;
}
