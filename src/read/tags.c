#include "read/tags.h"

#include "read/guarded.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

static slotfit_code intern_tag(sf_reader *reader, sf_place place, sf_item item, int32_t *tag) {
  slotfit_model *model = reader->draft.model;
  sf_tags *tags = &reader->tags;
  /* A cell that is just [a] lists the tag a, so that must be the tag in "[a]|b" too. */
  if (item.size > 2 && (*item.text == '[' || *item.text == '{') &&
      item.text[item.size - 1] == (*item.text == '[' ? ']' : '}'))
    item = (sf_item){item.text + 1, item.size - 2};
  if (place.sheet == &reader->jobs &&
      sf_names_find(&tags->names, item.text, item.size) == SF_NO_NAME) {
    *tag = sf_find_across_guard(&tags->names, item);
    if (*tag != SF_NO_NAME)
      return SLOTFIT_OK;
  }
  const sf_name *entry = sf_names_intern(&tags->names, item.text, item.size, model->tag_count);
  if (!entry ||
      !SF_RESERVE(&model->arena, model->tag_names, tags->name_capacity, model->tag_count + 1))
    return sf_fail_memory(reader->error);
  *tag = entry->value;
  if (*tag < model->tag_count)
    return SLOTFIT_OK;
  model->tag_names[model->tag_count++] = sf_draft_copy(&reader->draft, item.text, item.size);
  if (place.sheet == &reader->jobs)
    SF_WARN_PLACE(reader, place, "no machine has the tag \"%s\", so no job that needs it can run",
                  SF_ITEM_EXCERPT(item));
  return model->arena.failed ? sf_fail_memory(reader->error) : SLOTFIT_OK;
}

static int compare_tags(const void *a, const void *b) {
  return *(const int32_t *)a - *(const int32_t *)b;
}

static slotfit_code intern_set(sf_reader *reader, int32_t *members, int32_t count, int32_t *set) {
  slotfit_model *model = reader->draft.model;
  sf_tags *tags = &reader->tags;
  qsort(members, (size_t)count, sizeof *members, compare_tags);
  int32_t distinct = 1;
  for (int32_t at = 1; at < count; at++)
    if (members[at] != members[distinct - 1])
      members[distinct++] = members[at];
  const sf_name *entry = sf_names_intern(&tags->sets, (const char *)members,
                                         (size_t)distinct * sizeof *members, model->tag_set_count);
  if (!entry ||
      !SF_RESERVE(&model->arena, model->tag_sets, tags->set_capacity, model->tag_set_count + 1))
    return sf_fail_memory(reader->error);
  *set = entry->value;
  if (*set == model->tag_set_count)
    model->tag_sets[model->tag_set_count++] = (sf_tag_set){members, distinct};
  return SLOTFIT_OK;
}

static slotfit_code parse_set(sf_reader *reader, sf_place place, int32_t *set) {
  sf_item item;
  int32_t count = 0;
  for (sf_list list = sf_open_list(sf_text_at(place)); sf_next_item(&list, &item);)
    count++;
  if (count == 0)
    return SLOTFIT_OK;
  int32_t *members =
      sf_draft_alloc(&reader->draft, (size_t)count * sizeof *members, alignof(int32_t));
  if (!members)
    return sf_fail_memory(reader->error);
  int32_t *member = members;
  for (sf_list list = sf_open_list(sf_text_at(place)); sf_next_item(&list, &item);)
    SF_TRY(intern_tag(reader, place, item, member++));
  return intern_set(reader, members, count, set);
}

slotfit_code sf_read_tag_set(sf_reader *reader, sf_place place, int32_t *set) {
  sf_tags *tags = &reader->tags;
  const char *text = sf_text_at(place);
  *set = 0;
  if (!*text)
    return SLOTFIT_OK;
  tags->names.arena = tags->sets.arena = tags->cells.arena = &reader->draft.scratch;
  tags->names.folded = true;
  /* A table repeats a few cells many times, so each is parsed once. */
  sf_name *cell = sf_names_intern(&tags->cells, text, strlen(text), SF_NO_NAME);
  if (!cell)
    return sf_fail_memory(reader->error);
  if (cell->value == SF_NO_NAME) {
    SF_TRY(parse_set(reader, place, set));
    cell->value = *set;
  }
  *set = cell->value;
  return SLOTFIT_OK;
}
