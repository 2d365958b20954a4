#include "read/rules/blocks.h"

#include "model/draft_rules.h"
#include "read/directory.h"
#include "read/rules/columns.h"

#include <string.h>

typedef struct {
  sf_reader *reader;
  const int32_t *row_types;
  const sf_range *types;
} blocks_column;

static bool states_blocks(const sf_reader *reader, sf_place place) {
  const char *text = sf_text_at(place);
  return sf_states_rule(text, SF_BLOCKS_COLUMN) || sf_is_machine_name(reader, text);
}

/* Whether the column can be about nothing else, since at least half of its names are those of other
 * machines. A number alone in its cell shows nothing: it may count blocks. */
static bool lists_machines(const blocks_column *c, sf_place place) {
  int64_t known = 0, unknown = 0;
  for (place.row = 0; place.row < place.sheet->table.row_count; place.row++) {
    if (!states_blocks(c->reader, place))
      continue;
    const sf_item cell = {sf_text_at(place), strlen(sf_text_at(place))};
    const sf_range own = c->types[c->row_types[place.row]];
    sf_list list = sf_open_machine_list(c->reader, place);
    for (sf_listed_machine item; sf_next_listed(c->reader, &list, &item);) {
      unknown += !item.is_known;
      known += item.is_known && item.machines.first != own.first && !sf_whole_number_size(cell);
    }
  }
  return known > 0 && known >= unknown;
}

/* With `skips_unknown`, a name that is no machine's gets a warning, and the others still count. */
static slotfit_code read_cell(const blocks_column *c, sf_place place, bool skips_unknown) {
  sf_reader *reader = c->reader;
  const sf_range own = c->types[c->row_types[place.row]];
  sf_list list = sf_open_machine_list(reader, place);
  for (sf_listed_machine item; sf_next_listed(reader, &list, &item);) {
    const slotfit_code code =
        item.is_known ? sf_draft_add_block(&reader->draft,
                                           (sf_blocking){.machines = own, .blocked = item.machines})
                      : sf_find_listed(reader, place, item.name, &item.machines);
    if (code == SLOTFIT_OK)
      continue;
    if (item.is_known || !skips_unknown)
      return code;
    sf_draft_note(&reader->draft, reader->error->message, "; until then, that name blocks nothing");
  }
  return SLOTFIT_OK;
}

slotfit_code sf_read_blocks(sf_reader *reader, sf_place header, const int32_t *row_types,
                            const sf_range *types) {
  const blocks_column c = {reader, row_types, types};
  const bool is_asked_for = header.sheet->asked_rules >> SF_BLOCKS_COLUMN & 1;
  const bool skips_unknown = !is_asked_for && lists_machines(&c, header);
  slotfit_code code = SLOTFIT_OK;
  for (sf_place place = {header.sheet, 0, header.column};
       code == SLOTFIT_OK && place.row < place.sheet->table.row_count; place.row++)
    if (states_blocks(reader, place))
      code = read_cell(&c, place, skips_unknown);
  if (code != SLOTFIT_OK)
    reader->draft.blocking_count = 0;
  return code;
}
