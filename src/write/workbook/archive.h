/* Writing a zip archive. Lack of memory shows in the arena. */
#pragma once

#include "base/buffer.h"
#include "base/deflate.h"
#include "base/output.h"
#include "read/workbook/zip.h"

typedef struct {
  sf_output *output;
  sf_arena *arena;
  sf_buffer directory;
  int64_t offset;
  int32_t count;
  bool too_large; /* for a zip without the 64-bit extension */

  sf_output content; /* of the member under way */
  sf_zip_member member;
  sf_buffer packed;
  sf_deflater *deflater;
} sf_archive;

/* The archive must not be moved afterwards. */
void sf_archive_start(sf_archive *archive, sf_output *output, sf_arena *arena);

/* Gives the output for a member's content. `name` must last until sf_archive_end_member. */
sf_output *sf_archive_begin_member(sf_archive *archive, const char *name, size_t name_size);
void sf_archive_end_member(sf_archive *archive);

/* Adds a member that is packed already. */
void sf_archive_add(sf_archive *archive, const sf_zip_member *member);

slotfit_code sf_archive_finish(sf_archive *archive, slotfit_error *error);
