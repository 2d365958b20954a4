#include "read/input.h"

#include "base/error.h"
#include "base/text.h"
#include "read/calendar/calendar.h"
#include "read/calendar/content.h"
#include "read/converted.h"
#include "read/workbook/choice.h"

#include <string.h>

typedef struct {
  const slotfit_options *options;
  const char *encoding;
  slotfit_error *error;
  sf_arena scratch;
  sf_book book;      /* open if `tab` is set */
  const sf_tab *tab; /* the sheet that was read */
  sf_text file;      /* a workbook's bytes */
  bool marked;
} input;

static char *copy(sf_arena *arena, const char *bytes, size_t size) {
  char *made = SF_NEW_RAW(arena, char, size + 1);
  if (made)
    ((char *)memcpy(made, bytes, size))[size] = '\0';
  return made;
}

/* The # in such as book.xlsx#Sheet, or NULL. */
static const char *find_sheet_mark(const char *name) {
  static const char *const endings[] = {".xlsx", ".xlsm", ".xltx", ".xltm"};
  enum { ENDING = 5 };
  for (const char *mark = name; name && (mark = strchr(mark, '#')) != NULL; mark++)
    for (size_t at = 0; mark - name >= ENDING && at < sizeof endings / sizeof *endings; at++)
      if (sf_same_words_to(mark - ENDING, mark, endings[at], endings[at] + ENDING))
        return mark;
  return NULL;
}

/* Leaves `*sheet` NULL unless the name picks one. A file that really has such a name wins. */
static slotfit_code load(const slotfit_source *source, sf_arena *arena, sf_text *text,
                         const char **sheet, slotfit_error *error) {
  const char *mark = source ? find_sheet_mark(source->name) : NULL;
  if (!mark)
    return sf_source_load(source, arena, text, error);
  const slotfit_code whole =
      source->data ? SLOTFIT_ERROR_INPUT : sf_source_load(source, arena, text, error);
  if (whole != SLOTFIT_ERROR_INPUT)
    return whole;
  slotfit_source book = *source;
  book.name = copy(arena, source->name, (size_t)(mark - source->name));
  *sheet = mark + 1;
  return book.name ? sf_source_load(&book, arena, text, error) : sf_fail_memory(error);
}

static slotfit_code read_input(input *in, const slotfit_source *source, sf_table_role role,
                               sf_arena *arena, sf_text *text) {
  const char *sheet = NULL;
  SF_TRY(load(source, arena, text, &sheet, in->error));
  if (sheet || (sf_is_zip(text->bytes, text->size) && !text->canonical)) {
    in->file = *text;
    SF_TRY(sf_book_open(&in->book, text->name, text->bytes, text->size, &in->scratch, in->error));
    return sf_read_chosen_sheet(&in->book, sheet, role, in->options, arena, text, &in->tab);
  }
  if (sf_is_calendar(text) && !in->encoding)
    sf_mend_folds(text);
  in->marked = in->encoding || (unsigned char)text->bytes[0] >= 0xEF;
  SF_TRY(sf_source_decode(text, in->encoding, arena, in->error));
  in->marked |= text->guessed_encoding;
  return sf_is_calendar(text) ? sf_calendar_text(role, in->options, arena, text, in->error)
                              : SLOTFIT_OK;
}

slotfit_code sf_input_read(const slotfit_source *source, sf_table_role role,
                           const slotfit_options *options, const char *encoding, sf_arena *arena,
                           sf_text *text, slotfit_error *error) {
  input in = {.options = sf_options_or_defaults(options), .encoding = encoding, .error = error};
  const slotfit_code code = read_input(&in, source, role, arena, text);
  sf_arena_release(arena, in.file.bytes);
  sf_arena_free(&in.scratch);
  return code;
}

static slotfit_code keep_original(const input *in, const sf_text *text, sf_arena *arena,
                                  sf_original *original) {
  *original = (sf_original){.text = copy(arena, text->bytes, (size_t)text->size),
                            .name = copy(arena, text->name, strlen(text->name)),
                            .converted = text->form != SF_FROM_TEXT,
                            .marked = in->marked && !text->canonical,
                            .canonical = text->canonical,
                            .book = in->file.bytes,
                            .book_size = in->file.size,
                            .sheet_part =
                                in->tab ? copy(arena, in->tab->part, strlen(in->tab->part)) : NULL};
  return arena->failed ? sf_fail_memory(in->error) : SLOTFIT_OK;
}

slotfit_code sf_inputs_read(const slotfit_source *const sources[SF_MODEL_TABLES],
                            const slotfit_options *options, sf_arena *kept, sf_arena *scratch,
                            sf_text texts[SF_MODEL_TABLES], sf_original *original,
                            slotfit_error *error) {
  input in = {.options = options, .encoding = options->encoding, .error = error};
  slotfit_code code = read_input(&in, sources[SF_JOB_TABLE], SF_JOB_TABLE, kept, texts);
  for (sf_table_role role = SF_MACHINE_TABLE; role < SF_MODEL_TABLES && code == SLOTFIT_OK;
       role++) {
    texts[role] = (sf_text){0};
    if (sources[role])
      code = sf_input_read(sources[role], role, options, in.encoding, scratch, &texts[role], error);
    else if (in.tab && !(role == SF_TRAVEL_TABLE && options->travel.name))
      code = sf_read_named_sheet(&in.book, in.tab, role, options, scratch, &texts[role]);
  }
  if (code == SLOTFIT_OK && options->updatable)
    code = keep_original(&in, texts, kept, original);
  else
    sf_arena_release(kept, in.file.bytes);
  sf_arena_free(&in.scratch);
  return code;
}
