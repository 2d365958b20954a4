/* The columns that state the rules that most tables lack. */
#pragma once

/* Those of jobs, of both, and of machines. The limits are by period and then kind. */
typedef enum {
  SF_BUFFER_BEFORE_COLUMN,
  SF_BUFFER_AFTER_COLUMN,
  SF_SAME_MACHINE_COLUMN,
  SF_ALL_OR_NONE_COLUMN,
  SF_MACHINES_NEEDED_COLUMN,
  SF_START_PLACE_COLUMN,
  SF_END_PLACE_COLUMN,
  SF_PLACE_COLUMN,
  SF_BLOCKS_COLUMN,
  SF_FIRST_LIMIT_COLUMN,
  SF_RULE_COLUMNS = SF_FIRST_LIMIT_COLUMN + 9
} sf_rule_column;

typedef enum { SF_LENGTH_CELLS, SF_COUNT_CELLS, SF_NAME_CELLS, SF_LIST_CELLS } sf_rule_cells;

const char *sf_rule_name(sf_rule_column rule);
sf_rule_cells sf_cells_of_rule(sf_rule_column rule);
