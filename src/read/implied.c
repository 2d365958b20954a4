#include "read/implied.h"

#include "base/formula.h"
#include "model/limits.h"
#include "read/directory.h"
#include "read/rules/columns.h"
#include "read/sheets.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  sf_reader *reader;
  sf_names spellings, machines;
  bool has_separators;
  bool has_fractions; /* such as 1.1, beside which 1.0 is a name of its own */
  bool has_floats;    /* such as 101.0 */
  bool drops_zeros;
} census;

static slotfit_code note_name(census *c, sf_place place, sf_item name) {
  const char *unguarded = name.size > 1 ? sf_without_guard(name.text) : name.text;
  name = (sf_item){unguarded, name.size - (size_t)(unguarded - name.text)};
  if (c->drops_zeros && sf_whole_number_size(name))
    name.size = sf_whole_number_size(name);
  if (name.size == 0 || sf_names_find(&c->spellings, name.text, name.size) != SF_NO_NAME)
    return SLOTFIT_OK;
  if (sf_is_digit(*name.text) && memchr(name.text, '.', name.size))
    *(sf_whole_number_size(name) ? &c->has_floats : &c->has_fractions) = true;
  const sf_name *entry = sf_names_intern(&c->machines, name.text, name.size, 0);
  if (!entry || !sf_names_intern(&c->spellings, name.text, name.size, 0))
    return sf_fail_memory(c->reader->error);
  if (entry->key != name.text)
    SF_WARN_PLACE(c->reader, place,
                  "\"%s\" is taken to be machine \"%s\"; if they differ, list both in --machines",
                  SF_ITEM_EXCERPT(name), SF_EXCERPT_TO(entry->key, entry->key + entry->size));
  if (c->spellings.count > SF_MAX_MACHINES)
    return SF_FAIL_PLACE(c->reader, place,
                         "the jobs name more than the limit of %d machines; split the problem",
                         SF_MAX_MACHINES);
  return SLOTFIT_OK;
}

static slotfit_code note_whole(census *c, sf_place place, const char *name) {
  if (!name)
    return SLOTFIT_OK;
  c->has_separators |= sf_has_separator(name);
  return note_name(c, place, (sf_item){name, strlen(name)});
}

static slotfit_code note_list(census *c, sf_place place) {
  const char *text = sf_text_at(place);
  sf_list list = sf_open_list(text);
  if (list.closer && sf_names_find(&c->machines, text, strlen(text)) != SF_NO_NAME)
    return SLOTFIT_OK;
  for (sf_item item; sf_next_item(&list, &item);) {
    if (c->has_separators)
      sf_extend_item(&c->machines, &list, &item);
    SF_TRY(note_name(c, place, item));
  }
  return SLOTFIT_OK;
}

/* With no table of machines to go by, "Smith, Jo" is one name. So is A|B, unless jobs may need
 * several machines. */
static slotfit_code note_current(census *c, sf_place place) {
  const char *text = sf_text_at(place);
  const bool has_bar = strchr(text, '|') != NULL;
  if (sf_reads_rule(c->reader, place.sheet, SF_MACHINES_NEEDED_COLUMN) && (has_bar || *text == '['))
    return note_list(c, place);
  if (has_bar && sf_is_news(place.sheet, SF_SAID_ONE_NAME))
    SF_WARN_PLACE(c->reader, place,
                  "\"%s\" is taken as the name of one machine; if it is a list, give the machines "
                  "with --machines",
                  SF_EXCERPT(text));
  return note_whole(c, place, text);
}

static slotfit_code take_census(census *c) {
  sf_sheet *sheet = &c->reader->jobs;
  const sf_table *table = &sheet->table;
  for (sf_place place = {sheet, SF_HEADER_ROW, 0}; place.column < table->column_count;
       place.column++) {
    SF_TRY(note_whole(c, place, sf_machine_suffix(table->names[place.column], "duration:")));
    SF_TRY(note_whole(c, place, sf_machine_suffix(table->names[place.column], "weight:")));
  }
  for (sf_place place = {sheet, 0, sf_table_column(table, "current")};
       place.column != SF_NO_COLUMN && place.row < table->row_count; place.row++)
    SF_TRY(note_current(c, place));
  for (sf_place place = {sheet, 0, sf_table_column(table, "machines")};
       place.row < table->row_count; place.row++)
    SF_TRY(note_list(c, place));
  return SLOTFIT_OK;
}

/* A run of digits with fewer of them comes first, which orders numbers by their value. */
static int compare_naturally(const void *left, const void *right) {
  const char *a = ((const sf_machine *)left)->name;
  const char *b = ((const sf_machine *)right)->name;
  while (*a && *b) {
    const size_t a_digits = strspn(a, "0123456789");
    const size_t b_digits = strspn(b, "0123456789");
    if (a_digits && b_digits && a_digits != b_digits)
      return a_digits < b_digits ? -1 : 1;
    const size_t step = a_digits && b_digits ? a_digits : 1;
    if (memcmp(a, b, step) != 0)
      break;
    a += step;
    b += step;
  }
  return strcmp(a, b);
}

slotfit_code sf_make_named_machines(sf_reader *reader) {
  sf_draft *draft = &reader->draft;
  const census blank = {.reader = reader,
                        .spellings = {.arena = &draft->scratch},
                        .machines = {.arena = &draft->scratch, .folded = true}};
  const int32_t warnings = draft->model->warning_count;
  census c = blank;
  SF_TRY(take_census(&c));
  if (c.has_floats && !c.has_fractions) {
    draft->model->warning_count = warnings;
    c = blank;
    c.drops_zeros = true;
    SF_TRY(take_census(&c));
  }
  SF_TRY(sf_draft_make_machines(draft, c.machines.count, reader->buffer, NULL, 0));
  sf_machine *machines = draft->model->machines;
  for (int32_t at = 0; at < c.machines.count; at++) {
    const sf_name *entry = &c.machines.entries[at];
    machines[at].name = sf_draft_copy(draft, entry->key, (size_t)entry->size);
    if (!machines[at].name)
      return sf_fail_memory(reader->error);
  }
  qsort(machines, (size_t)c.machines.count, sizeof *machines, compare_naturally);
  return sf_directory_add_all(reader, draft->file);
}
