#include "read/machines.h"

#include "base/decimal.h"
#include "model/limits.h"
#include "read/directory.h"
#include "read/rules/cells.h"
#include "read/scaled.h"
#include "read/tags.h"
#include "read/times/horizon.h"

#include <string.h>

enum { COUNT, TAGS, CAPACITY, COST, BUFFER, TRAITS };

/* What the rows with one id say; a trait that none gives is SF_BLANK. */
typedef struct {
  int64_t traits[TRAITS];
  int32_t first_row;
} machine_type;

typedef struct {
  sf_reader *reader;
  sf_sheet *sheet;
  int32_t id, traits[TRAITS]; /* columns */
  sf_names ids;
  machine_type *types;
  int64_t type_capacity;
  int32_t *row_types;
  sf_range *copies; /* of each type */
} machine_table;

static const char *id_of(const machine_table *m, int32_t row) {
  return sf_table_cell(&m->sheet->table, row, m->id);
}

static bool has_window(const machine_table *m, int32_t row) {
  return *sf_text_at(sf_side_place(m->sheet, row, SF_START)) ||
         *sf_text_at(sf_side_place(m->sheet, row, SF_END));
}

static slotfit_code read_traits(const machine_table *m, int32_t row, machine_type *type) {
  for (int32_t trait = 0; trait < TRAITS; trait++) {
    const sf_place place = {m->sheet, row, m->traits[trait]};
    if (!*sf_text_at(place))
      continue;
    int32_t set = 0;
    if (trait == TAGS)
      SF_TRY(sf_read_tag_set(m->reader, place, &set));
    int64_t value = set;
    if (trait != TAGS)
      SF_TRY(sf_read_amount(m->reader, place, &value));
    if (type->traits[trait] != SF_BLANK && type->traits[trait] != value)
      return sf_fail_disagreement(m->reader, place);
    type->traits[trait] = value;
  }
  return SLOTFIT_OK;
}

static slotfit_code read_row(machine_table *m, int32_t row) {
  sf_reader *reader = m->reader;
  const sf_place place = {m->sheet, row, m->id};
  const char *id = id_of(m, row);
  if (!*id)
    return SF_FAIL_PLACE(reader, place,
                         "the machine has no id; give it one or, if the row goes on from the one "
                         "above, repeat that id");
  const int32_t fresh = m->ids.count;
  const sf_name *entry = sf_names_intern(&m->ids, id, strlen(id), fresh);
  if (!entry || !SF_RESERVE(&reader->draft.scratch, m->types, m->type_capacity, fresh + 1))
    return sf_fail_memory(reader->error);
  machine_type *type = &m->types[entry->value];
  m->row_types[row] = entry->value;
  if (entry->value == fresh)
    *type = (machine_type){{SF_BLANK, SF_BLANK, SF_BLANK, SF_BLANK, SF_BLANK}, row};
  else if (!has_window(m, row) || !has_window(m, type->first_row))
    return SF_FAIL_PLACE(reader, place,
                         "machine \"%s\" is also on line %d; repeat a row only for another working "
                         "window, and use a count column for copies",
                         SF_EXCERPT(id), sf_table_line(&m->sheet->table, type->first_row));
  else if (strcmp(id, entry->key) != 0)
    SF_WARN_PLACE(reader, place, "\"%s\" is taken to be machine \"%s\"", SF_EXCERPT(id),
                  SF_EXCERPT(entry->key));
  if (m->ids.count > SF_MAX_MACHINES)
    return SF_FAIL_PLACE(reader, place, "there are more than the limit of %d machines; list fewer",
                         SF_MAX_MACHINES);
  return read_traits(m, row, type);
}

static int64_t trait_or(const machine_type *type, int32_t trait, int64_t otherwise) {
  return type->traits[trait] == SF_BLANK ? otherwise : type->traits[trait];
}

static int64_t cost_of(const machine_table *m, const machine_type *type) {
  return trait_or(type, COST, sf_power_of_ten(m->reader->draft.model->cost_places));
}

/* Numbers the copies, and checks the totals before any is made. */
static slotfit_code count_machines(const machine_table *m, int32_t *total) {
  int64_t cost_left = SF_MAX_TOTAL_COST;
  int64_t name_bytes = 0;
  for (machine_type *type = m->types; type < m->types + m->ids.count; type++) {
    const int64_t count = trait_or(type, COUNT, 1);
    const sf_place place = {m->sheet, type->first_row, m->traits[COUNT]};
    if (count > SF_MAX_MACHINES - *total)
      return SF_FAIL_PLACE(m->reader, place,
                           "the count passes the limit of %d machines in all; lower it",
                           SF_MAX_MACHINES);
    name_bytes += count * (int64_t)strlen(id_of(m, type->first_row));
    if (name_bytes > SF_MAX_MACHINE_NAME_BYTES)
      return SF_FAIL_PLACE(m->reader, place,
                           "the machines' names pass the limit of %d MiB in all; shorten them",
                           SF_MAX_MACHINE_NAME_BYTES >> 20);
    if (count > 0 && cost_of(m, type) > cost_left / count)
      return SF_FAIL_CELL(m->reader->error, &m->sheet->table, type->first_row, m->traits[COST],
                          "the total cost passes the limit of 2^62 (about 4.6e18) units of its "
                          "last decimal place; use smaller costs or fewer decimals");
    cost_left -= count * cost_of(m, type);
    m->copies[type - m->types] = (sf_range){*total, (int32_t)count};
    *total += (int32_t)count;
  }
  return SLOTFIT_OK;
}

static slotfit_code add_name(const machine_table *m, const machine_type *type, const char *name,
                             sf_range machines) {
  if (!name)
    return sf_fail_memory(m->reader->error);
  bool added = false;
  SF_TRY(sf_directory_add(m->reader, name, machines, &added));
  if (added)
    return SLOTFIT_OK;
  return SF_FAIL_CELL(m->reader->error, &m->sheet->table, type->first_row, m->id,
                      "\"%s\" is both an id and the name of a copy; rename one", SF_EXCERPT(name));
}

static slotfit_code make_copies(const machine_table *m, const machine_type *type) {
  sf_draft *draft = &m->reader->draft;
  const char *id = id_of(m, type->first_row);
  const sf_range range = m->copies[type - m->types];
  SF_TRY(add_name(m, type, id, range));
  for (int32_t copy = 0; copy < range.count; copy++) {
    sf_machine *machine = &draft->model->machines[range.first + copy];
    *machine = (sf_machine){.name = range.count == 1 ? sf_draft_copy(draft, id, strlen(id))
                                                     : sf_draft_name(draft, id, "#", copy + 1),
                            .tag_set = (int32_t)trait_or(type, TAGS, 0),
                            .capacity = trait_or(type, CAPACITY, INT64_MAX),
                            .cost = cost_of(m, type),
                            .buffer = trait_or(type, BUFFER, m->reader->buffer)};
    /* A lone copy keeps the plain name, but answers to ID#1 too. */
    if (range.count > 1 || type->traits[COUNT] == 1)
      SF_TRY(add_name(m, type, range.count > 1 ? machine->name : sf_draft_name(draft, id, "#", 1),
                      (sf_range){range.first + copy, 1}));
  }
  return SLOTFIT_OK;
}

static slotfit_code read_window(const machine_table *m, int32_t row) {
  sf_period window;
  SF_TRY(sf_read_period(m->reader, m->sheet, row, &window));
  if (window.span.start == window.span.end)
    sf_draft_warn(&m->reader->draft, m->sheet->table.text.name,
                  sf_table_line(&m->sheet->table, row),
                  "this window has length zero; a whole day ends at 24:00, or on the next date");
  return sf_add_period(m->reader, m->copies[m->row_types[row]], &window, false);
}

slotfit_code sf_read_machines(sf_reader *reader) {
  static const char *const trait_names[TRAITS] = {"count", "tags", "capacity", "cost", "buffer"};
  const sf_table *table = &reader->machines.table;
  machine_table m = {.reader = reader, .sheet = &reader->machines};
  SF_TRY(sf_table_require(table, "id", &m.id, reader->error));
  if (table->row_count == 0)
    return SF_FAIL_CELL(reader->error, table, SF_HEADER_ROW, SF_NO_COLUMN,
                        "the table lists no machine; add a row for each");
  for (int32_t trait = 0; trait < TRAITS; trait++)
    m.traits[trait] = sf_table_column(table, trait_names[trait]);
  /* Where rows repeat, "Ann" and "ann" are far likelier to be one worker than two. */
  m.ids = (sf_names){.arena = &reader->draft.scratch,
                     .folded = m.sheet->layout.moment[SF_START] != SF_NO_COLUMN ||
                               m.sheet->layout.moment[SF_END] != SF_NO_COLUMN};
  m.row_types = SF_NEW(&reader->draft.scratch, int32_t, table->row_count);
  m.copies = SF_NEW(&reader->draft.scratch, sf_range, table->row_count);
  if (!m.row_types || !m.copies)
    return sf_fail_memory(reader->error);
  for (int32_t row = 0; row < table->row_count; row++)
    SF_TRY(read_row(&m, row));
  int32_t total = 0;
  SF_TRY(count_machines(&m, &total));
  SF_TRY(sf_draft_make_machines(&reader->draft, total, 0, NULL, 0));
  reader->directory.origin = table->text.name;
  for (int32_t type = 0; type < m.ids.count; type++)
    SF_TRY(make_copies(&m, &m.types[type]));
  for (int32_t row = 0; row < table->row_count; row++)
    if (has_window(&m, row))
      SF_TRY(read_window(&m, row));
  return sf_read_machine_rules(reader, m.row_types, m.copies, m.ids.count);
}

static slotfit_code read_closure(sf_reader *reader, sf_place machines) {
  sf_period period;
  SF_TRY(sf_read_period(reader, machines.sheet, machines.row, &period));
  const sf_span span = period.span;
  if (!*sf_text_at(machines) || span.start == SF_BLANK || span.end == SF_BLANK) {
    const int32_t side = span.start == SF_BLANK ? SF_START : SF_END;
    const sf_place blank =
        *sf_text_at(machines) ? sf_side_place(machines.sheet, machines.row, side) : machines;
    return SF_FAIL_PLACE(reader, blank,
                         "a closure needs a machine, a start and an end; fill in this cell%s",
                         *sf_text_at(machines) && side == SF_END
                             ? ", or give --default closures.end=never if it lasts"
                             : "");
  }
  if (span.start == span.end)
    SF_WARN_PLACE(reader, machines,
                  "this closure has length zero and closes nothing; an end is the first moment "
                  "free again, unless --inclusive-dates or --inclusive-end is given");
  /* Each is a machine or all the copies of one, which a draft needs and a united list is not. */
  sf_list list = sf_open_machine_list(reader, machines);
  for (bool found = true; found;) {
    sf_range closed = {0};
    SF_TRY(sf_next_machine(reader, machines, &list, &closed, &found));
    if (found)
      SF_TRY(sf_add_period(reader, closed, &period, true));
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_closures(sf_reader *reader) {
  sf_place place = {.sheet = &reader->closures};
  SF_TRY(sf_table_require(&place.sheet->table, "machine", &place.column, reader->error));
  for (; place.row < place.sheet->table.row_count; place.row++)
    SF_TRY(read_closure(reader, place));
  return SLOTFIT_OK;
}
