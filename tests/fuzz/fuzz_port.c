/* What replaces expat and zlib in the page. The input is read as XML in two pieces, and as deflate
 * data; and it must come back whole from being packed. */
#include "base/buffer.h"
#include "base/deflate.h"
#include "fuzz.h"
#include "port/expat.h"

static void on_close(void *context, const char *name) {
  (void)context;
  require(*name, "an element has a name");
}

static void on_open(void *context, const char *name, const char **attributes) {
  for (on_close(context, name); *attributes; attributes += 2)
    require(*attributes[0] && attributes[1], "an attribute has a name and a value");
}

static void on_text(void *context, const char *bytes, int size) {
  (void)context;
  require(!memchr(bytes, 0, (size_t)size), "text holds no NUL");
}

static void on_doctype(void *context, const char *name, const char *system, const char *id,
                       int has_subset) {
  (void)context, (void)name, (void)system, (void)id, (void)has_subset;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const char *bytes = (const char *)data;
  XML_Parser parser = XML_ParserCreate_MM(NULL, NULL, NULL);
  XML_SetElementHandler(parser, on_open, on_close);
  XML_SetCharacterDataHandler(parser, on_text);
  XML_SetStartDoctypeDeclHandler(parser, on_doctype);
  (void)XML_Parse(parser, bytes, (int)(size / 2), false);
  (void)XML_Parse(parser, bytes + size / 2, (int)(size - size / 2), true);
  XML_ParserFree(parser);

  sf_arena arena = {0};
  sf_buffer ignored = {.arena = &arena, .limit = 1 << 18}, packed = ignored, back = ignored;
  (void)sf_inflate(bytes, size, sf_buffer_sink(&ignored), &arena);
  require(sf_deflate(sf_deflater_new(sf_buffer_sink(&packed), &arena), bytes, size, true) &&
              sf_inflate(packed.bytes, (size_t)packed.size, sf_buffer_sink(&back), &arena) &&
              back.size == (int64_t)size && memcmp(back.bytes, bytes, size) == 0,
          "what is packed can be unpacked");
  sf_arena_free(&arena);
  return 0;
}
