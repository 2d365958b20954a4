/* Finding the cells of delimited text, one at a time, without changing it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  char *at;
  char delimiter; /* a comma, semicolon, tab or bar */
  int32_t line;
} sf_csv;

typedef enum { SF_CSV_OK, SF_CSV_UNCLOSED, SF_CSV_AFTER_QUOTE, SF_CSV_TOO_LONG } sf_csv_fault;

typedef struct {
  char *begin, *end; /* inside any quotes, and trimmed */
  bool quoted;
  bool last; /* of its row */
} sf_csv_cell;

/* Steps over one cell and the delimiter or line end after it. */
sf_csv_fault sf_csv_next(sf_csv *csv, sf_csv_cell *cell);

/* Steps to the start of the next line, whatever the quotes say. */
void sf_csv_skip_line(sf_csv *csv);

/* Undoubles quotes, makes line breaks into line feeds and ends the cell with a NUL, in place. */
void sf_csv_finish(const sf_csv_cell *cell);
