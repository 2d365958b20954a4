/* The page's own deflate, inflate and XML parser: against zlib, and against stated events. */
#include "base/buffer.h"
#include "base/deflate.h"
#include "base/numbers.h"
#include "port/expat.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#define ZLIB_CONST
#include <zlib.h>

enum { MOST = 200000 };

/* Runs of noise between copies of what came before, at every distance. */
static void draw(sf_random *random, unsigned char *bytes, int32_t size) {
  const int32_t letters = 1 + sf_random_below(random, 256);
  for (int32_t at = 0; at < size;) {
    const int32_t back = at && sf_random_below(random, 2) ? 1 + sf_random_below(random, at) : 0;
    for (int32_t run = 1 + sf_random_below(random, 300); run > 0 && at < size; run--, at++)
      bytes[at] = back ? bytes[at - back] : (unsigned char)sf_random_below(random, letters);
  }
}

static size_t zlib_pack(const unsigned char *bytes, int32_t size, int level, unsigned char *to) {
  z_stream stream = {
      .next_in = bytes, .avail_in = (unsigned)size, .next_out = to, .avail_out = 2 * MOST};
  assert_int_equal(deflateInit2(&stream, level, Z_DEFLATED, -MAX_WBITS, 8, 0), Z_OK);
  assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
  deflateEnd(&stream);
  return stream.total_out;
}

/* -1 if zlib refuses. */
static int64_t zlib_unpack(const void *bytes, size_t size, unsigned char *to) {
  z_stream stream = {
      .next_in = bytes, .avail_in = (unsigned)size, .next_out = to, .avail_out = 2 * MOST};
  assert_int_equal(inflateInit2(&stream, -MAX_WBITS), Z_OK);
  const int state = inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  return state == Z_STREAM_END ? (int64_t)stream.total_out : -1;
}

static unsigned char plain[MOST], packed[2 * MOST], unpacked[2 * MOST];

static void each_reads_what_the_other_writes(void **state) {
  (void)state;
  for (uint64_t seed = 0; seed < 40; seed++) {
    sf_random random = {seed};
    const int32_t size = seed < 5 ? (int32_t)seed : sf_random_below(&random, MOST);
    draw(&random, plain, size);
    assert_int_equal(sf_crc32(7, (char *)plain, (size_t)size), crc32(7, plain, (unsigned)size));
    sf_arena arena = {0};
    sf_buffer read = {.arena = &arena, .limit = MOST}, written = {&arena, .limit = 2 * MOST};
    const size_t packed_size = zlib_pack(plain, size, (int)seed % 10, packed);
    assert_true(sf_inflate((char *)packed, packed_size, sf_buffer_sink(&read), &arena));
    assert_int_equal(read.size, size);
    assert_memory_equal(read.bytes, plain, (size_t)size);
    assert_false(sf_inflate((char *)packed, packed_size - 1, sf_buffer_sink(&read), &arena));

    sf_deflater *deflater = sf_deflater_new(sf_buffer_sink(&written), &arena);
    assert_true(sf_deflate(deflater, (char *)plain, (size_t)size / 3, false));
    assert_true(sf_deflate(deflater, (char *)plain + size / 3, (size_t)(size - size / 3), true));
    assert_int_equal(zlib_unpack(written.bytes, (size_t)written.size, unpacked), size);
    assert_memory_equal(unpacked, plain, (size_t)size);
    sf_arena_free(&arena);
  }
}

static void damaged_data_that_zlib_takes_is_read_alike(void **state) {
  (void)state;
  int32_t refused = 0, taken = 0;
  for (uint64_t seed = 0; seed < 2000; seed++) {
    sf_random random = {seed};
    draw(&random, plain, 600);
    const size_t size = zlib_pack(plain, 600, 6, packed);
    packed[sf_random_below(&random, (int32_t)size)] ^= (unsigned char)(1U << seed % 8);
    sf_arena arena = {0};
    sf_buffer read = {.arena = &arena, .limit = 2 * MOST};
    refused += !sf_inflate((char *)packed, size, sf_buffer_sink(&read), &arena);
    const int64_t expected = zlib_unpack(packed, size, unpacked);
    if (expected >= 0) {
      taken++;
      assert_int_equal(read.size, expected);
      assert_memory_equal(read.bytes, unpacked, (size_t)expected);
    }
    sf_arena_free(&arena);
  }
  assert_true(refused > 100 && taken > 100);
}

typedef struct {
  XML_Parser parser;
  char text[400];
} events;

#define NOTE(seen, ...)                                                                            \
  snprintf((seen)->text + strlen((seen)->text), sizeof(seen)->text - strlen((seen)->text),         \
           __VA_ARGS__)

static void on_close(void *context, const char *name) {
  events *seen = context;
  NOTE(seen, "%s@%d+%d)", name, (int)XML_GetCurrentByteIndex(seen->parser),
       XML_GetCurrentByteCount(seen->parser));
}

static void on_open(void *context, const char *name, const char **attributes) {
  events *seen = context;
  NOTE(seen, "(%s", name);
  for (; *attributes; attributes += 2)
    NOTE(seen, " %s=[%s]", attributes[0], attributes[1]);
  NOTE(seen, ":");
}

static void on_text(void *context, const char *bytes, int size) {
  events *seen = context;
  NOTE(seen, "%.*s", size, bytes);
}

static void on_doctype(void *context, const char *name, const char *system, const char *id,
                       int has_subset) {
  (void)context, (void)name, (void)system, (void)id, (void)has_subset;
}

/* In pieces of every size. `expected` is NULL for a document that must be refused. */
static void expect_events(const char *xml, const char *expected) {
  const int size = (int)strlen(xml);
  for (int piece = 1; piece <= size; piece++) {
    events seen = {.parser = XML_ParserCreate_MM(NULL, NULL, NULL)};
    XML_SetUserData(seen.parser, &seen);
    XML_SetElementHandler(seen.parser, on_open, on_close);
    XML_SetCharacterDataHandler(seen.parser, on_text);
    XML_SetStartDoctypeDeclHandler(seen.parser, on_doctype);
    for (int at = 0; at < size; at += piece)
      (void)XML_Parse(seen.parser, xml + at, SF_MIN(piece, size - at), false);
    if ((XML_Parse(seen.parser, "", 0, true) == XML_STATUS_OK) != (expected != NULL))
      fail_msg("%s", xml);
    if (expected)
      assert_string_equal(seen.text, expected);
    XML_ParserFree(seen.parser);
  }
}

static void xml_gives_its_events(void **state) {
  (void)state;
  expect_events("\xEF\xBB\xBF<?xml?>\n<a><b/></a >\n", "(a:(b:b@18+0)a@18+5)");
  expect_events("<x:a k = '>\"' l=\"&lt;\r\n&#10;\"/>", "(x:a k=[>\"] l=[< \n]:x:a@31+0)");
  expect_events("<a>é&amp;&#xE9;&#8364;&#x1F600;\r\n\r</a>", "(a:é&é€😀\n\na@35+4)");
  expect_events("<a><!-- <b> --><![CDATA[<&]]]></a>", "(a:<&]a@30+4)");
}

static void faulty_xml_is_refused(void **state) {
  (void)state;
  static const char *const faulty[] = {" ",
                                       "<a>",
                                       "<a></b>",
                                       "<ba></a>",
                                       "</a>",
                                       "<a/><b/>",
                                       "<a/>x",
                                       "<a k/>",
                                       "<a k=v/>",
                                       "<a k='/>",
                                       "<>",
                                       "</>",
                                       "<a>&</a>",
                                       "<a>&b;</a>",
                                       "<a>&#0;</a>",
                                       "<a>&#;</a>",
                                       "<a>\x01</a>",
                                       "<a>\xC3</a>",
                                       "<a>&#xD800;</a>",
                                       "<a>&#x110000;</a>",
                                       "<a></a k=''>",
                                       "<a><!--</a>",
                                       "<!DOCTYPE a><a/>"};
  for (size_t at = 0; at < sizeof faulty / sizeof *faulty; at++)
    expect_events(faulty[at], NULL);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(each_reads_what_the_other_writes),
                                     cmocka_unit_test(damaged_data_that_zlib_takes_is_read_alike),
                                     cmocka_unit_test(xml_gives_its_events),
                                     cmocka_unit_test(faulty_xml_is_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
