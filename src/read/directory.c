#include "read/directory.h"

#include "model/draft_rules.h"
#include "read/guarded.h"

#include <string.h>

enum { AMBIGUOUS = -2, MOST_SEPARATORS_IN_NAME = 4 };

bool sf_has_separator(const char *name) {
  while (*name && !sf_is_separator(*name))
    name++;
  return *name != '\0';
}

slotfit_code sf_directory_add(sf_reader *reader, const char *name, sf_range machines, bool *added) {
  sf_directory *directory = &reader->directory;
  const int32_t index = directory->exact.count;
  directory->exact.arena = directory->folded.arena = &reader->draft.scratch;
  directory->folded.folded = true;
  const sf_name *exact = sf_names_intern(&directory->exact, name, strlen(name), index);
  sf_name *folded = sf_names_intern(&directory->folded, name, strlen(name), index);
  if (!exact || !folded ||
      !SF_RESERVE(&reader->draft.scratch, directory->ranges, directory->range_capacity, index + 1))
    return sf_fail_memory(reader->error);
  *added = exact->value == index;
  if (folded->value != exact->value)
    folded->value = AMBIGUOUS;
  directory->ranges[index] = machines;
  directory->has_separators |= sf_has_separator(name);
  return SLOTFIT_OK;
}

slotfit_code sf_directory_add_all(sf_reader *reader, const char *origin) {
  const slotfit_model *model = reader->draft.model;
  reader->directory.origin = origin;
  bool added = false;
  for (int32_t machine = 0; machine < model->machine_count; machine++)
    SF_TRY(sf_directory_add(reader, model->machines[machine].name, (sf_range){machine, 1}, &added));
  return SLOTFIT_OK;
}

/* A room's number that has passed through a float, in either table. */
static int32_t find_as_number(const sf_names *names, sf_item name) {
  char text[32];
  const size_t size = sf_whole_number_size(name);
  if (size == 0 || size + sizeof ".0" > sizeof text)
    return SF_NO_NAME;
  memcpy(text, name.text, size);
  memcpy(text + size, ".0", sizeof ".0");
  return sf_names_find(names, text, size < name.size ? size : size + 2);
}

static int32_t index_of(const sf_directory *directory, sf_item name) {
  int32_t index = sf_names_find(&directory->exact, name.text, name.size);
  if (index == SF_NO_NAME)
    index = sf_names_find(&directory->folded, name.text, name.size);
  if (index == SF_NO_NAME && *name.text == '\'') /* a schedule guards what looks like a formula */
    index = sf_names_find(&directory->exact, name.text + 1, name.size - 1);
  if (index == SF_NO_NAME)
    index = sf_find_across_guard(&directory->folded, name);
  return index == SF_NO_NAME ? find_as_number(&directory->exact, name) : index;
}

bool sf_is_machine_name(const sf_reader *reader, const char *text) {
  return index_of(&reader->directory, (sf_item){text, strlen(text)}) != SF_NO_NAME;
}

slotfit_code sf_find_listed(const sf_reader *reader, sf_place place, sf_item name,
                            sf_range *machines) {
  const sf_directory *directory = &reader->directory;
  const int32_t index = index_of(directory, name);
  if (index == AMBIGUOUS)
    return SF_FAIL_PLACE(reader, place,
                         "\"%s\" could mean several machines in %s; spell it exactly as there",
                         SF_ITEM_EXCERPT(name), directory->origin);
  if (index == SF_NO_NAME)
    return SF_FAIL_PLACE(reader, place,
                         "there is no machine \"%s\" in %s; correct the name, or add the machine "
                         "through --machines",
                         SF_ITEM_EXCERPT(name), directory->origin);
  *machines = directory->ranges[index];
  return SLOTFIT_OK;
}

slotfit_code sf_find_machine(const sf_reader *reader, sf_place place, const char *name,
                             sf_range *machines) {
  return sf_find_listed(reader, place, (sf_item){name, strlen(name)}, machines);
}

void sf_extend_item(const sf_names *names, sf_list *list, sf_item *item) {
  sf_list further = *list;
  sf_item next;
  for (int32_t tried = 0; tried < MOST_SEPARATORS_IN_NAME && sf_next_item(&further, &next);
       tried++) {
    const size_t size = (size_t)(next.text - item->text) + next.size;
    if (sf_names_find(names, item->text, size) != SF_NO_NAME ||
        sf_find_across_guard(names, (sf_item){item->text, size}) != SF_NO_NAME) {
      item->size = size;
      *list = further;
    }
  }
}

sf_list sf_open_machine_list(const sf_reader *reader, sf_place place) {
  const char *text = sf_text_at(place);
  const sf_list list = sf_open_list(text);
  return list.closer && sf_names_find(&reader->directory.folded, text, strlen(text)) != SF_NO_NAME
             ? (sf_list){.at = text}
             : list;
}

static inline bool next_name(const sf_directory *directory, sf_list *list, sf_item *name) {
  const bool found = sf_next_item(list, name);
  if (found && directory->has_separators)
    sf_extend_item(&directory->folded, list, name);
  return found;
}

bool sf_next_listed(const sf_reader *reader, sf_list *list, sf_listed_machine *listed) {
  if (!next_name(&reader->directory, list, &listed->name))
    return false;
  const int32_t index = index_of(&reader->directory, listed->name);
  listed->is_known = index >= 0;
  listed->machines = index >= 0 ? reader->directory.ranges[index] : (sf_range){0};
  return true;
}

slotfit_code sf_next_machine(const sf_reader *reader, sf_place place, sf_list *list,
                             sf_range *machines, bool *found) {
  const char *start = list->at;
  sf_item item;
  *found = next_name(&reader->directory, list, &item);
  if (!*found)
    return start == sf_text_at(place) ? sf_fail_value(reader, place, "names no machine; correct it")
                                      : SLOTFIT_OK;
  return sf_find_listed(reader, place, item, machines);
}

slotfit_code sf_read_machine_list(sf_reader *reader, sf_place place, int32_t *count) {
  sf_directory *directory = &reader->directory;
  sf_list list = sf_open_machine_list(reader, place);
  bool ascending = true;
  int32_t end = 0;
  *count = 0;
  for (bool found = true; *list.at;) {
    sf_range machines = {0};
    SF_TRY(sf_next_machine(reader, place, &list, &machines, &found));
    if (!found)
      break;
    if (!SF_RESERVE(&reader->draft.scratch, directory->list, directory->list_capacity, *count + 1))
      return sf_fail_memory(reader->error);
    directory->list[(*count)++] = machines;
    ascending &= machines.first >= end;
    end = machines.first + machines.count;
  }
  if (!ascending)
    *count = sf_unite_ranges(directory->list, *count);
  return SLOTFIT_OK;
}
