/* Opening the tables: which column is which, and what is odd about each file. */
#pragma once

#include "read/input.h"
#include "read/reader.h"

/* A text without bytes is a table that was not given, like the jobs' beside a ptask file. */
slotfit_code sf_open_sheets(sf_reader *reader, const sf_text texts[SF_MODEL_TABLES]);

/* A workbook's sheet may be named travel for some other reason. This turns its fault into a
 * warning.
 */
void sf_give_up_travel(sf_reader *reader, const slotfit_error *cause);

/* What follows the colon in a name such as "duration:M1", if it starts with `prefix`; or NULL. */
const char *sf_machine_suffix(const char *name, const char *prefix);

/* A name from --column or --default, such as "machines.id", as this kind of table knows it; or
 * NULL. */
const char *sf_name_in(const sf_sheet_kind *kind, const char *name);

/* Whether a table of machines would take that name. */
bool sf_is_machine_column(const char *name);
