/* sf_inflate without zlib, which Debian does not build for WebAssembly. It holds two windows of
 * output at most; the sink sets the limit on the rest. */
#include "base/deflate.h"
#include "port/codes.h"

#include <string.h>

enum { LONGEST_CODE = 15, MOST_SYMBOLS = 288, FIXED_DISTANCES = 32, LENGTH_SYMBOLS = 19 };

/* A canonical Huffman code: how many codes have each length, and the symbols in order of code. */
typedef struct {
  int32_t counts[LONGEST_CODE + 1];
  int16_t symbols[MOST_SYMBOLS];
} huffman;

typedef struct {
  const unsigned char *at, *end;
  uint32_t bits;
  int32_t bit_count;
  bool failed;
  slotfit_sink sink;
  char *window;
  int32_t used, sent;
  huffman literals, distances;
} inflater;

static int32_t take(inflater *s, int32_t count) {
  for (; s->bit_count < count; s->bit_count += 8) {
    s->failed |= s->at == s->end;
    s->bits |= s->failed ? 0 : (uint32_t)*s->at++ << s->bit_count;
  }
  const uint32_t value = s->bits & ((1U << count) - 1);
  s->bits >>= count;
  s->bit_count -= count;
  return (int32_t)value;
}

static void send(inflater *s) {
  s->failed = s->failed ||
              !s->sink.write(s->sink.context, s->window + s->sent, (size_t)(s->used - s->sent));
  s->sent = s->used;
}

static void put(inflater *s, int32_t byte) {
  s->window[s->used++] = (char)byte;
  if (s->used < 2 * WINDOW)
    return;
  send(s);
  memcpy(s->window, s->window + WINDOW, WINDOW);
  s->used = s->sent = WINDOW;
}

static void make_code(inflater *s, huffman *code, const uint8_t *lengths, int32_t count) {
  int32_t next[LONGEST_CODE + 1] = {0};
  memset(code->counts, 0, sizeof code->counts);
  for (int32_t symbol = 0; symbol < count; symbol++)
    code->counts[lengths[symbol]]++;
  for (int32_t length = 1, first = 0, left = 1; length <= LONGEST_CODE; length++) {
    next[length] = first;
    first += code->counts[length];
    left = 2 * left - code->counts[length];
    s->failed |= left < 0;
  }
  for (int32_t symbol = 0; symbol < count; symbol++)
    if (lengths[symbol])
      code->symbols[next[lengths[symbol]]++] = (int16_t)symbol;
}

static int32_t take_symbol(inflater *s, const huffman *code) {
  for (int32_t length = 1, rank = 0, first = 0; length <= LONGEST_CODE && !s->failed; length++) {
    rank = 2 * rank + take(s, 1);
    if (rank < code->counts[length])
      return code->symbols[first + rank];
    first += code->counts[length];
    rank -= code->counts[length];
  }
  s->failed = true;
  return 0;
}

static void use_fixed_codes(inflater *s) {
  uint8_t lengths[MOST_SYMBOLS];
  for (int32_t symbol = 0; symbol < MOST_SYMBOLS; symbol++)
    lengths[symbol] = (uint8_t)fixed_code_length(symbol);
  make_code(s, &s->literals, lengths, MOST_SYMBOLS);
  make_code(s, &s->distances, memset(lengths, 5, FIXED_DISTANCES), FIXED_DISTANCES);
}

static void read_codes(inflater *s) {
  static const uint8_t order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                11, 4,  12, 3, 13, 2, 14, 1, 15};
  uint8_t lengths[MOST_SYMBOLS + FIXED_DISTANCES] = {0};
  const int32_t literals = FIRST_LENGTH + take(s, 5);
  const int32_t total = literals + 1 + take(s, 5);
  for (int32_t at = 0, count = 4 + take(s, 4); at < count; at++)
    lengths[order[at]] = (uint8_t)take(s, 3);
  make_code(s, &s->literals, lengths, LENGTH_SYMBOLS);
  for (int32_t at = 0; at < total && !s->failed;) {
    const int32_t symbol = take_symbol(s, &s->literals);
    const int32_t run = symbol < 16    ? 1
                        : symbol == 16 ? 3 + take(s, 2)
                        : symbol == 17 ? 3 + take(s, 3)
                                       : 11 + take(s, 7);
    s->failed |= at + run > total || (symbol == 16 && at == 0);
    if (!s->failed)
      memset(lengths + at, symbol < 16 ? symbol : symbol == 16 ? lengths[at - 1] : 0, (size_t)run);
    at += run;
  }
  make_code(s, &s->literals, lengths, literals);
  make_code(s, &s->distances, lengths + literals, total - literals);
}

static void copy_match(inflater *s, int32_t code) {
  s->failed |= code >= LENGTH_CODES;
  int32_t length = length_base(code) + take(s, length_bits(code));
  const int32_t far = take_symbol(s, &s->distances);
  const int32_t distance = distance_base(far) + take(s, distance_bits(far));
  s->failed |= far >= DISTANCE_CODES || distance > s->used;
  for (; length > 0 && !s->failed; length--)
    put(s, s->window[s->used - distance]);
}

static void read_symbols(inflater *s) {
  while (!s->failed) {
    const int32_t symbol = take_symbol(s, &s->literals);
    if (symbol == END_OF_BLOCK)
      return;
    if (symbol < END_OF_BLOCK)
      put(s, symbol);
    else
      copy_match(s, symbol - FIRST_LENGTH);
  }
}

static void read_stored(inflater *s) {
  (void)take(s, s->bit_count);
  int32_t size = take(s, 16);
  const int32_t complement = take(s, 16);
  s->failed |= size + complement != UINT16_MAX;
  for (; size > 0 && !s->failed; size--)
    put(s, take(s, 8));
}

bool sf_inflate(const char *bytes, size_t size, slotfit_sink sink, sf_arena *arena) {
  enum { STORED, FIXED, DYNAMIC };
  inflater s = {.at = (const unsigned char *)bytes,
                .end = (const unsigned char *)bytes + size,
                .sink = sink,
                .window = SF_NEW_RAW(arena, char, 2 * WINDOW)};
  if (!s.window)
    return false;
  for (bool last = false; !last && !s.failed;) {
    last = take(&s, 1);
    const int32_t kind = take(&s, 2);
    s.failed |= kind > DYNAMIC;
    if (kind == STORED) {
      read_stored(&s);
      continue;
    }
    (kind == FIXED ? use_fixed_codes : read_codes)(&s);
    read_symbols(&s);
  }
  send(&s);
  sf_arena_release(arena, s.window);
  return !s.failed;
}
