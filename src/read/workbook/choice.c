#include "read/workbook/choice.h"

#include "base/error.h"
#include "base/text.h"
#include "read/converted.h"
#include "read/workbook/sheet.h"

#include <stdio.h>
#include <string.h>

enum { LIST_SIZE = 240 };

/* In the order of the roles, and then the rest of a workbook that we wrote. */
static const char *const table_names[] = {"jobs",   "machines", "closures",
                                          "travel", "schedule", "summary"};

/* A job table may well be on a sheet called Schedule or Travel. */
static bool is_for_another(const sf_tab *tab, sf_table_role role) {
  for (size_t at = 0; at < sizeof table_names / sizeof *table_names; at++)
    if (at != role && at != SF_SCHEDULE_TABLE && at != SF_TRAVEL_TABLE &&
        sf_same_words(tab->name, table_names[at]))
      return true;
  return false;
}

/* An exact match comes first, and a visible sheet before a hidden one. */
static const sf_tab *find_tab(const sf_book *book, const char *name) {
  const sf_tab *found = NULL;
  for (const sf_tab *tab = book->tabs; tab < book->tabs + book->tab_count; tab++) {
    if (tab->part && strcmp(tab->name, name) == 0)
      return tab;
    if (tab->part && sf_same_words(tab->name, name) && (!found || found->hidden))
      found = tab;
  }
  return found;
}

static void add_to_list(char list[LIST_SIZE], const sf_tab *tab) {
  const size_t used = strlen(list);
  if (used + SF_EXCERPT_SIZE + 8 < LIST_SIZE)
    (void)snprintf(list + used, LIST_SIZE - used, "%s%s", used ? ", " : "", SF_EXCERPT(tab->name));
  else if (strcmp(list + used - 3, "...") != 0)
    (void)snprintf(list + used, LIST_SIZE - used, ", ...");
}

static slotfit_code fail_choice(const sf_book *book, const char *name) {
  char list[LIST_SIZE] = "";
  for (const sf_tab *tab = book->tabs; tab < book->tabs + book->tab_count; tab++)
    if (tab->part)
      add_to_list(list, tab);
  const char *file = book->zip.name;
  if (name)
    return sf_fail_at(book->zip.error, file, 0, 0, "there is no sheet \"%s\"; choose from %s",
                      SF_EXCERPT(name), list);
  return sf_fail_at(
      book->zip.error, file, 0, 0,
      "every sheet is empty or hidden; to read a hidden one, put # and its name after "
      "the file's, and choose from %s",
      list);
}

static slotfit_code read_tab(sf_book *book, const sf_tab *tab, const slotfit_options *options,
                             sf_arena *arena, sf_text *text) {
  return sf_sheet_text(book, tab, options->decimal_mark == SF_MARK_COMMA ? ',' : '.', arena, text);
}

static slotfit_code note_rivals(const sf_book *book, const sf_tab *chosen, sf_table_role role,
                                sf_arena *arena, sf_text *text) {
  char list[LIST_SIZE] = "";
  for (const sf_tab *tab = book->tabs; tab < book->tabs + book->tab_count; tab++)
    if (tab != chosen && !tab->empty && tab->part && !tab->hidden && !is_for_another(tab, role) &&
        !sf_same_words(tab->name, table_names[SF_TRAVEL_TABLE]))
      add_to_list(list, tab);
  if (*list)
    sf_add_note(
        text, arena, 0,
        "this sheet is read, and not %s; to choose, put # and a sheet's name after the file's",
        list);
  return arena->failed ? sf_fail_memory(book->zip.error) : SLOTFIT_OK;
}

slotfit_code sf_read_chosen_sheet(sf_book *book, const char *name, sf_table_role role,
                                  const slotfit_options *options, sf_arena *arena, sf_text *text,
                                  const sf_tab **chosen) {
  const bool picked = name && *name;
  *chosen = find_tab(book, picked ? name : table_names[role]);
  if (*chosen && (picked || !(*chosen)->hidden))
    return read_tab(book, *chosen, options, arena, text);
  /* A cover of one column, or a sheet that is named for another table, is the last resort. */
  for (int32_t pass = 0; pass < 2 && !picked; pass++)
    for (sf_tab *tab = book->tabs; tab < book->tabs + book->tab_count; tab++) {
      if (!tab->part || tab->hidden || (pass == 0 && is_for_another(tab, role)))
        continue;
      *chosen = tab;
      SF_TRY(read_tab(book, tab, options, arena, text));
      if (text->width > (pass == 0 && role != SF_MACHINE_TABLE))
        return note_rivals(book, tab, role, arena, text);
      tab->empty = text->width == 0;
      sf_arena_release(arena, text->bytes);
    }
  return fail_choice(book, picked ? name : NULL);
}

slotfit_code sf_read_named_sheet(sf_book *book, const sf_tab *jobs, sf_table_role role,
                                 const slotfit_options *options, sf_arena *arena, sf_text *text) {
  const sf_tab *tab = find_tab(book, table_names[role]);
  if (!tab || tab == jobs)
    return SLOTFIT_OK;
  /* Its closures are those of the machines that a number of them replaces. */
  const bool replaced = role != SF_TRAVEL_TABLE && options->machine_count &&
                        find_tab(book, table_names[SF_MACHINE_TABLE]);
  if (!tab->hidden && !replaced) {
    SF_TRY(read_tab(book, tab, options, arena, text));
    text->bytes = text->size > 0 ? text->bytes : NULL;
    return SLOTFIT_OK;
  }
  text->name = book->zip.name;
  if (replaced)
    sf_add_note(text, arena, 0, "the sheet %s is not read, since --machines gives a number",
                SF_EXCERPT(tab->name));
  else
    sf_add_note(text, arena, 0,
                "the sheet %s is hidden and is not read; if it counts, give --%s \"%s#%s\"",
                SF_EXCERPT(tab->name), table_names[role], text->name, SF_EXCERPT(tab->name));
  return arena->failed ? sf_fail_memory(book->zip.error) : SLOTFIT_OK;
}
