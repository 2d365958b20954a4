/* The program around the commands: what main needs, and commands seldom do. */
#pragma once

#include "command.h"

#include <stdio.h>

/* Ends with NULL. */
extern const cli_command *const cli_commands[];

/* Fills `call->flags` with all that the command takes. */
void cli_list_flags(cli_call *call);

/* Such as "-o" for "output"; empty if the flag has none. */
const char *cli_short_form(const char *name);

/* Reads the words after the command's name. It stops at --help. */
slotfit_code cli_parse(cli_call *call, char **words);

/* Finds, among names offered one by one, the one that a mistyped word most likely meant. */
typedef struct {
  const char *word;
  size_t length;
  const char *best; /* NULL while none is close */
  size_t distance;
} cli_suggestion;

void cli_offer(cli_suggestion *suggestion, const char *name);

/* Help goes to a stream that the caller flushes. */
void cli_print_overview(FILE *stream);
void cli_print_help(FILE *stream, const cli_call *call);
/* For --set help. */
bool cli_wants_settings(const cli_call *call);
void cli_print_settings(FILE *stream);
