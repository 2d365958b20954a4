/* From a file, standard input or memory to UTF-8 text. */
#pragma once

#include "base/arena.h"
#include "model/rules.h"
#include "slotfit.h"

typedef enum { SF_FROM_TEXT, SF_FROM_SHEET, SF_FROM_CALENDAR } sf_text_form;

/* What is wrong with a sheet's cell, which matters only if the cell turns out to be read. */
typedef enum { SF_SOUND, SF_UNCALCULATED, SF_ERROR_VALUE, SF_DOUBTFUL_MARK } sf_flaw_kind;

typedef struct {
  int32_t line;
  uint16_t column;
  uint8_t kind;
} sf_flaw;

typedef struct sf_note {
  struct sf_note *next;
  int32_t line; /* or 0 */
  char words[400];
} sf_note;

/* A calendar's event, or a row that lists its repeats. The row has the first meeting. */
typedef struct {
  int32_t line, count;
  const sf_span *shifts; /* as in sf_job_rules, in seconds */
} sf_recurrence;

typedef struct {
  const char *name; /* for messages; borrowed from the source */
  char *bytes;      /* valid UTF-8 without a byte-order mark; its only NUL is bytes[size] */
  int64_t size;
  bool canonical;
  bool guessed_encoding; /* it was not Unicode, and was read as Windows-1252 */
  /* A sheet or a calendar becomes CSV in which each row has the line that it had there. */
  sf_text_form form;
  int32_t width;  /* of a sheet, in columns */
  sf_flaw *flaws; /* in the order of the text */
  int32_t flaw_count;
  bool has_doubtful_mark;     /* among the flaws */
  sf_note *notes;             /* warnings from the conversion */
  const char *zone;           /* a calendar's own IANA zone, or NULL */
  sf_recurrence *recurrences; /* by line */
  int32_t recurrence_count;
} sf_text;

/* Only the bytes, with a NUL after them. They belong to `arena`. */
slotfit_code sf_source_load(const slotfit_source *source, sf_arena *arena, sf_text *text,
                            slotfit_error *error);

/* Makes loaded bytes into text. */
slotfit_code sf_source_decode(sf_text *text, const char *encoding, sf_arena *arena,
                              slotfit_error *error);

/* Both steps. `encoding` may be NULL. The bytes belong to `arena`, and may be changed. */
slotfit_code sf_source_read(const slotfit_source *source, const char *encoding, sf_arena *arena,
                            sf_text *text, slotfit_error *error);
