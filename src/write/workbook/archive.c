#include "write/workbook/archive.h"

#include "base/error.h"

#include <string.h>

/* Every member is dated 1980-01-01, so that equal schedules give equal sheets. */
enum { VERSION = 20, FIRST_DATE = 0x21, UTF8_NAME = 0x800, RECORD_BYTES = 46 };

typedef struct {
  char bytes[RECORD_BYTES];
  size_t size;
} record;

static void put_field(record *r, int32_t width, int64_t value) {
  for (; width > 0; width--, value >>= 8)
    r->bytes[r->size++] = (char)(value & 0xFF);
}

static void put_description(record *r, const sf_zip_member *member) {
  put_field(r, 2, VERSION);
  put_field(r, 2, member->flags & UTF8_NAME);
  put_field(r, 2, member->method);
  put_field(r, 4, (int64_t)FIRST_DATE << 16);
  put_field(r, 4, member->checksum);
  put_field(r, 4, member->packed_size);
  put_field(r, 4, member->size);
  put_field(r, 4, member->name_size); /* and no extra field */
}

void sf_archive_start(sf_archive *archive, sf_output *output, sf_arena *arena) {
  *archive = (sf_archive){.output = output,
                          .arena = arena,
                          .directory = {arena, .limit = INT32_MAX},
                          .packed = {arena, .limit = INT32_MAX}};
}

void sf_archive_add(sf_archive *archive, const sf_zip_member *member) {
  record local = {"PK\3\4", 4}, central = {"PK\1\2", 4};
  put_description(&local, member);
  put_field(&central, 2, VERSION);
  put_description(&central, member);
  central.size += 10; /* no comment, disk or attributes */
  put_field(&central, 4, archive->offset);
  (void)sf_buffer_add(&archive->directory, central.bytes, central.size);
  (void)sf_buffer_add(&archive->directory, member->name, (size_t)member->name_size);
  sf_put_bytes(archive->output, local.bytes, local.size);
  sf_put_bytes(archive->output, member->name, (size_t)member->name_size);
  sf_put_bytes(archive->output, member->packed, (size_t)member->packed_size);
  archive->offset += (int64_t)local.size + member->name_size + member->packed_size;
  archive->count++;
  archive->too_large |= member->size >= UINT32_MAX || archive->offset >= UINT32_MAX;
}

static bool pack(void *context, const char *bytes, size_t size) {
  sf_archive *archive = context;
  archive->member.size += (int64_t)size;
  archive->member.checksum = sf_crc32(archive->member.checksum, bytes, size);
  return archive->deflater && sf_deflate(archive->deflater, bytes, size, false);
}

sf_output *sf_archive_begin_member(sf_archive *archive, const char *name, size_t name_size) {
  archive->member =
      (sf_zip_member){.name = name, .name_size = (int64_t)name_size, .method = SF_ZIP_DEFLATED};
  archive->packed.size = 0;
  archive->deflater = sf_deflater_new(sf_buffer_sink(&archive->packed), archive->arena);
  sf_output_start(&archive->content, (slotfit_sink){pack, archive});
  return &archive->content;
}

void sf_archive_end_member(sf_archive *archive) {
  if (sf_output_finish(&archive->content, NULL) != SLOTFIT_OK || !archive->deflater ||
      !sf_deflate(archive->deflater, "", 0, true)) {
    archive->too_large |= archive->packed.full;
    return;
  }
  archive->member.packed = archive->packed.bytes;
  archive->member.packed_size = archive->packed.size;
  sf_archive_add(archive, &archive->member);
}

slotfit_code sf_archive_finish(sf_archive *archive, slotfit_error *error) {
  if (archive->too_large)
    return sf_fail(error, SLOTFIT_ERROR_USAGE,
                   "the workbook would pass the limit of 4 GiB; write CSV");
  if (archive->arena->failed)
    return sf_fail_memory(error);
  record end = {"PK\5\6", 8};
  put_field(&end, 2, archive->count);
  put_field(&end, 2, archive->count);
  put_field(&end, 4, archive->directory.size);
  put_field(&end, 4, archive->offset);
  put_field(&end, 2, 0);
  sf_put_bytes(archive->output, archive->directory.bytes, (size_t)archive->directory.size);
  sf_put_bytes(archive->output, end.bytes, end.size);
  return SLOTFIT_OK;
}
