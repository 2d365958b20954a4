#include "read/workbook/zip.h"

#include "base/deflate.h"
#include "base/error.h"
#include "base/numbers.h"

#include <string.h>

/* The fixed parts of the records, as in PKWARE's APPNOTE. */
enum { LOCAL_BYTES = 30, CENTRAL_BYTES = 46, END_BYTES = 22, END64_BYTES = 56, LOCATOR_BYTES = 20 };
enum {
  MOST_COMMENT_BYTES = 65535,
  ENCRYPTED = 1,
  PIECE_BYTES = 1 << 16,
  ANY_RATIO_BYTES = 16 << 20
};

typedef struct {
  const char *bytes;
  uint64_t size;
} archive;

slotfit_code sf_zip_fail(const sf_zip *zip, const char *cause) {
  return sf_fail_at(zip->error, zip->name, 0, 0,
                    "cannot read the workbook: %s; save it again from Excel or another spreadsheet "
                    "program, as xlsx or as CSV",
                    cause);
}

static uint64_t field(const char *record, int32_t offset, int32_t width) {
  uint64_t value = 0;
  while (width-- > 0)
    value = value << 8 | (unsigned char)record[offset + width];
  return value;
}

/* NULL unless `size` bytes lie there, and start with the signature. */
static const char *record_at(archive file, uint64_t offset, uint64_t size, const char *signature) {
  const bool inside = offset <= file.size && size <= file.size - offset;
  return inside && memcmp(file.bytes + offset, signature, strlen(signature)) == 0
             ? file.bytes + offset
             : NULL;
}

static bool find_directory(archive file, uint64_t *offset, uint64_t *count) {
  for (uint64_t back = END_BYTES; back <= SF_MIN(file.size, END_BYTES + MOST_COMMENT_BYTES);
       back++) {
    const char *end = record_at(file, file.size - back, END_BYTES, "PK\5\6");
    if (!end)
      continue;
    const char *locator =
        record_at(file, file.size - back - LOCATOR_BYTES, LOCATOR_BYTES, "PK\6\7");
    const char *end64 =
        locator ? record_at(file, field(locator, 8, 8), END64_BYTES, "PK\6\6") : NULL;
    *count = end64 ? field(end64, 32, 8) : field(end, 10, 2);
    *offset = end64 ? field(end64, 48, 8) : field(end, 16, 4);
    return true;
  }
  return false;
}

/* Programs that stream a sheet put its sizes in a Zip64 field, however small they are. */
static void widen(const char *extra, uint64_t size, uint64_t values[3]) {
  for (uint64_t length = 0; size >= 4; extra += length, size -= length) {
    length = SF_MIN(size, 4 + field(extra, 2, 2));
    for (int32_t at = 0, offset = 4; field(extra, 0, 2) == 1 && at < 3; at++)
      if (values[at] == UINT32_MAX && (uint64_t)offset + 8 <= length) {
        values[at] = field(extra, offset, 8);
        offset += 8;
      }
  }
}

static bool read_member(archive file, uint64_t *offset, sf_zip_member *member) {
  const char *entry = record_at(file, *offset, CENTRAL_BYTES, "PK\1\2");
  if (!entry)
    return false;
  const uint64_t name_size = field(entry, 28, 2), extra_size = field(entry, 30, 2);
  *offset += CENTRAL_BYTES + name_size + extra_size + field(entry, 32, 2);
  if (*offset > file.size)
    return false;
  enum { SIZE, PACKED_SIZE, PLACE };
  uint64_t values[3] = {field(entry, 24, 4), field(entry, 20, 4), field(entry, 42, 4)};
  widen(entry + CENTRAL_BYTES + name_size, extra_size, values);
  const char *local = record_at(file, values[PLACE], LOCAL_BYTES, "PK\3\4");
  if (!local)
    return false;
  const uint64_t data = values[PLACE] + LOCAL_BYTES + field(local, 26, 2) + field(local, 28, 2);
  *member = (sf_zip_member){.name = entry + CENTRAL_BYTES,
                            .packed = record_at(file, data, values[PACKED_SIZE], ""),
                            .name_size = (int64_t)name_size,
                            .packed_size = (int64_t)values[PACKED_SIZE],
                            .size = (int64_t)SF_MIN(values[SIZE], (uint64_t)INT64_MAX),
                            .checksum = (uint32_t)field(entry, 16, 4),
                            .method = (uint16_t)field(entry, 10, 2),
                            .flags = (uint16_t)field(entry, 8, 2)};
  return member->packed != NULL;
}

slotfit_code sf_zip_open(sf_zip *zip, const char *bytes, int64_t size) {
  const archive file = {bytes, (uint64_t)size};
  uint64_t offset = 0, count = 0;
  if (!find_directory(file, &offset, &count))
    return sf_zip_fail(zip, "it is cut short, or is no zip archive");
  if (count > SF_MAX_MEMBERS)
    return sf_zip_fail(zip, "it has more than the limit of 65535 parts");
  zip->members = SF_NEW(zip->arena, sf_zip_member, count);
  if (!zip->members)
    return sf_fail_memory(zip->error);
  /* Members that share their bytes would make a copy of the archive far larger than it is. */
  for (int64_t packed = 0; zip->member_count < (int32_t)count; zip->member_count++) {
    sf_zip_member *member = &zip->members[zip->member_count];
    if (!read_member(file, &offset, member) || (packed += member->packed_size) > size)
      return sf_zip_fail(zip, "its zip directory is damaged");
  }
  return SLOTFIT_OK;
}

static int folded(char letter) {
  return letter == '\\' ? '/' : letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

const sf_zip_member *sf_zip_find(const sf_zip *zip, const char *name) {
  const int64_t size = (int64_t)strlen(name);
  for (const sf_zip_member *member = zip->members; member < zip->members + zip->member_count;
       member++) {
    int64_t same = 0;
    while (member->name_size == size && same < size &&
           folded(member->name[same]) == folded(name[same]))
      same++;
    if (same == member->name_size && same == size)
      return member;
  }
  return NULL;
}

typedef struct {
  slotfit_sink sink;
  int64_t left; /* of the size that the directory states, which is what the limits were held to */
  uint32_t checksum;
  bool refused;
} tally;

static bool pass_on(void *context, const char *bytes, size_t size) {
  tally *t = context;
  t->left -= (int64_t)size;
  t->checksum = sf_crc32(t->checksum, bytes, size);
  t->refused = t->left >= 0 && !t->sink.write(t->sink.context, bytes, size);
  return t->left >= 0 && !t->refused;
}

slotfit_code sf_zip_unpack(sf_zip *zip, const sf_zip_member *member, slotfit_sink sink) {
  if (member->size > SF_MAX_UNPACKED_BYTES - zip->unpacked ||
      member->size > SF_MAX(ANY_RATIO_BYTES, SF_MAX_PACKING_RATIO * member->packed_size))
    return sf_fail_at(zip->error, zip->name, 0, 0,
                      "the workbook unpacks to more than the limit of %d MiB, or of %d times its "
                      "size; save the sheet as CSV",
                      (int)(SF_MAX_UNPACKED_BYTES >> 20), SF_MAX_PACKING_RATIO);
  zip->unpacked += member->size;
  if (member->flags & ENCRYPTED)
    return sf_zip_fail(zip, "it has a password");
  tally t = {.sink = sink, .left = member->size};
  bool whole = member->method == SF_ZIP_STORED;
  for (int64_t at = 0; whole && at < member->packed_size; at += PIECE_BYTES)
    whole = pass_on(&t, member->packed + at, (size_t)SF_MIN(PIECE_BYTES, member->packed_size - at));
  if (member->method == SF_ZIP_DEFLATED)
    whole = sf_inflate(member->packed, (size_t)member->packed_size, (slotfit_sink){pass_on, &t},
                       zip->arena);
  if (t.refused)
    return SLOTFIT_ERROR_IO;
  if (zip->arena->failed)
    return sf_fail_memory(zip->error);
  return whole && t.left == 0 && t.checksum == member->checksum
             ? SLOTFIT_OK
             : sf_zip_fail(zip, "its packed data is damaged");
}

typedef struct {
  sf_xml *xml;
  slotfit_code code;
  const char *fault;
} feeder;

static bool feed(void *context, const char *bytes, size_t size) {
  feeder *f = context;
  f->code = sf_xml_feed(f->xml, bytes, size, false, &f->fault);
  return f->code == SLOTFIT_OK;
}

slotfit_code sf_zip_parse(sf_zip *zip, const char *name, sf_xml_handler handler) {
  const sf_zip_member *member = sf_zip_find(zip, name);
  if (!member)
    return sf_zip_fail(zip, "a part of it is missing");
  feeder f = {.xml = sf_xml_new(handler)};
  if (!f.xml)
    return sf_fail_memory(zip->error);
  const slotfit_code code = sf_zip_unpack(zip, member, (slotfit_sink){feed, &f});
  if (code == SLOTFIT_OK)
    f.code = sf_xml_feed(f.xml, "", 0, true, &f.fault);
  sf_xml_free(f.xml);
  if (f.code == SLOTFIT_ERROR_MEMORY)
    return sf_fail_memory(zip->error);
  return f.fault ? sf_zip_fail(zip, f.fault) : f.code != SLOTFIT_OK ? f.code : code;
}
