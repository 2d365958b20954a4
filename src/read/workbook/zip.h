/* The members of a zip archive that is held in memory. */
#pragma once

#include "base/arena.h"
#include "read/workbook/xml.h"

/* Of all that is unpacked together. Sheets shrink about tenfold, and seldom fiftyfold. */
#define SF_MAX_UNPACKED_BYTES ((int64_t)512 << 20)
#define SF_MAX_PACKING_RATIO 100
#define SF_MAX_MEMBERS 65535

enum { SF_ZIP_STORED = 0, SF_ZIP_DEFLATED = 8 };

typedef struct {
  const char *name; /* not ended by a NUL */
  const char *packed;
  int64_t name_size, packed_size, size;
  uint32_t checksum;
  uint16_t method, flags;
} sf_zip_member;

typedef struct {
  const char *name; /* for messages */
  sf_arena *arena;
  slotfit_error *error;
  sf_zip_member *members;
  int32_t member_count;
  int64_t unpacked;
} sf_zip;

/* The caller has set the name, the arena and the error. `bytes` is borrowed. */
slotfit_code sf_zip_open(sf_zip *zip, const char *bytes, int64_t size);

/* Without regard to case, as in any Office file; NULL if there is none. */
const sf_zip_member *sf_zip_find(const sf_zip *zip, const char *name);

/* Gives SLOTFIT_ERROR_IO, and leaves the message to the caller, if the sink refuses. */
slotfit_code sf_zip_unpack(sf_zip *zip, const sf_zip_member *member, slotfit_sink sink);

/* Unpacks the member of that name into an XML parser. */
slotfit_code sf_zip_parse(sf_zip *zip, const char *name, sf_xml_handler handler);

/* The error for a file that no spreadsheet program would have written. */
slotfit_code sf_zip_fail(const sf_zip *zip, const char *cause);
