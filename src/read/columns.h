/* What each column's cells are, once it is known where the times lie. */
#pragma once

#include "read/reader.h"

/* Fills each sheet's quantities and units. */
slotfit_code sf_describe_columns(sf_reader *reader);

/* The same for one column. Those of rules are text until the survey comes to them. */
void sf_describe_column(const sf_reader *reader, sf_sheet *sheet, int32_t column,
                        sf_quantity quantity);

/* By its name alone. */
sf_quantity sf_quantity_of(const sf_table *table, int32_t column);

/* Whether the column has any effect, other than as a rule's. */
bool sf_is_read(const sf_sheet *sheet, int32_t column);
