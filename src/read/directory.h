/* From the names in a cell to machines. An exact match comes before one that differs only in letter
 * case or spaces. */
#pragma once

#include "read/list.h"
#include "read/reader.h"

/* `name` must outlive the reader. `*added` is false if the name was taken. */
slotfit_code sf_directory_add(sf_reader *reader, const char *name, sf_range machines, bool *added);

/* Adds each machine of the model under its own name. */
slotfit_code sf_directory_add_all(sf_reader *reader, const char *origin);

/* Whether the whole text names one machine, or its copies. */
bool sf_is_machine_name(const sf_reader *reader, const char *text);

/* `name` is in the cell or header at `place`. An unknown one is an error. */
slotfit_code sf_find_machine(const sf_reader *reader, sf_place place, const char *name,
                             sf_range *machines);
slotfit_code sf_find_listed(const sf_reader *reader, sf_place place, sf_item name,
                            sf_range *machines);

/* Brackets around a cell make a printed list, unless they belong to a machine's name. */
sf_list sf_open_machine_list(const sf_reader *reader, sf_place place);

/* Steps over the next name in the list at `place`. Only a printed list may hold none. */
slotfit_code sf_next_machine(const sf_reader *reader, sf_place place, sf_list *list,
                             sf_range *machines, bool *found);

typedef struct {
  sf_item name;
  sf_range machines;
  bool is_known;
} sf_listed_machine;

/* The same, for a list in which a name need not be a machine's. False at its end. */
bool sf_next_listed(const sf_reader *reader, sf_list *list, sf_listed_machine *listed);

/* Leaves in the directory's list the machines that a cell names, ascending and disjoint. */
slotfit_code sf_read_machine_list(sf_reader *reader, sf_place place, int32_t *count);

/* Where `item` and the items that follow make a name such as "Smith, Jo", takes them too. */
void sf_extend_item(const sf_names *names, sf_list *list, sf_item *item);

bool sf_has_separator(const char *name);
