#include "read/rules/names.h"

static const struct {
  const char *name;
  sf_rule_cells cells;
} columns[SF_RULE_COLUMNS] = {{"buffer before", SF_LENGTH_CELLS},
                              {"buffer after", SF_LENGTH_CELLS},
                              {"same machine", SF_NAME_CELLS},
                              {"all or none", SF_NAME_CELLS},
                              {"machines needed", SF_COUNT_CELLS},
                              {"start place", SF_NAME_CELLS},
                              {"end place", SF_NAME_CELLS},
                              {"place", SF_NAME_CELLS},
                              {"blocks", SF_LIST_CELLS},
                              {"max jobs", SF_COUNT_CELLS},
                              {"max time", SF_LENGTH_CELLS},
                              {"max span", SF_LENGTH_CELLS},
                              {"max jobs per day", SF_COUNT_CELLS},
                              {"max time per day", SF_LENGTH_CELLS},
                              {"max span per day", SF_LENGTH_CELLS},
                              {"max jobs per week", SF_COUNT_CELLS},
                              {"max time per week", SF_LENGTH_CELLS},
                              {"max span per week", SF_LENGTH_CELLS}};

const char *sf_rule_name(sf_rule_column rule) {
  return columns[rule].name;
}

sf_rule_cells sf_cells_of_rule(sf_rule_column rule) {
  return columns[rule].cells;
}
