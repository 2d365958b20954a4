/* A checksum would stop nearly every change to a real workbook at the door. So an input that is no
 * zip archive is taken as XML: a sheet, styles, shared strings, the workbook and its relationships.
 */
#include "rewriting.h"
#include "write/workbook/archive.h"

static void add(sf_archive *archive, const char *name, slotfit_source part) {
  const sf_zip_member member = {.name = name,
                                .packed = part.data,
                                .name_size = (int64_t)strlen(name),
                                .packed_size = (int64_t)part.size,
                                .size = (int64_t)part.size,
                                .checksum = sf_crc32(0, part.data, part.size)};
  sf_archive_add(archive, &member);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const names[] = {"a", "b", "c", "book", "_rels/book.rels"};
  static sf_archive archive;
  static sf_output output;
  if (size > 0 && *data == 'P') {
    rewrite(&(slotfit_source){"input", data, size, false});
    return 0;
  }
  sf_arena arena = {0};
  sf_buffer file = {.arena = &arena, .limit = INT32_MAX};
  sf_output_start(&output, sf_buffer_sink(&file));
  sf_archive_start(&archive, &output, &arena);
  add(&archive, "_rels/.rels", text_source("<R Type='officeDocument' Target='book'/>"));
  for (size_t at = 0; at < sizeof names / sizeof *names; at++)
    add(&archive, names[at], next_part(&data, &size));
  require(sf_archive_finish(&archive, NULL) == SLOTFIT_OK &&
              sf_output_finish(&output, NULL) == SLOTFIT_OK,
          "the archive can be made");
  rewrite(&(slotfit_source){"input", file.bytes, (size_t)file.size, false});
  sf_arena_free(&arena);
  return 0;
}
