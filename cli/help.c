#include "program.h"

#include <string.h>

enum { FLAG_WIDTH = 26 };

static void print_indented(FILE *stream, const char *title, const char *lines) {
  fprintf(stream, "\n%s:\n", title);
  while (*lines) {
    const size_t length = strcspn(lines, "\n");
    fprintf(stream, "  %.*s\n", (int)length, lines);
    lines += length + (lines[length] != '\0');
  }
}

void cli_print_overview(FILE *stream) {
  fputs("slotfit: put jobs with fixed times on machines, for the most weight, the fewest\n"
        "machines or moves, the least travel or the fairest loads\n",
        stream);
  print_indented(stream, "Usage",
                 "slotfit COMMAND [ARGUMENTS]\n"
                 "slotfit COMMAND --help\n"
                 "slotfit --version\n");
  fputs("\nCommands:\n", stream);
  for (const cli_command *const *command = cli_commands; *command; command++)
    fprintf(stream, "  %-10s%s\n", (*command)->name, (*command)->summary);
  print_indented(stream, "Examples",
                 "slotfit solve jobs.csv --machines 3\n"
                 "slotfit solve stays.csv --machines rooms.csv -o plan.csv --html plan.html\n"
                 "slotfit check stays.csv plan.csv --machines rooms.csv\n");
  print_indented(
      stream, "Exit codes",
      "0  a schedule was found, or the check passed\n"
      "1  proven no: the required jobs or the target cannot be had, or the check failed\n"
      "2  bad usage or input\n"
      "3  a limit or Ctrl-C came before any schedule that meets the requirements\n"
      "4  memory or the disk failed, or a result failed its own check and was withheld\n");
}

static void print_flag(FILE *stream, const cli_flag *flag) {
  const char *brief = cli_short_form(flag->name);
  const int width = fprintf(stream, "  %s%s--%s%s%s", brief, *brief ? ", " : "", flag->name,
                            flag->value_name ? " " : "", flag->value_name ? flag->value_name : "");
  const bool fits = width + 2 <= FLAG_WIDTH;
  fprintf(stream, "%s%*s%s\n", fits ? "" : "\n", FLAG_WIDTH - (fits ? width : 0), "", flag->help);
}

void cli_print_help(FILE *stream, const cli_call *call) {
  const cli_command *command = call->command;
  fprintf(stream, "slotfit %s: %s\n", command->name, command->summary);
  print_indented(stream, "Usage", command->usage);
  if (command->details)
    fprintf(stream, "\n%s", command->details);
  fputs("\nFlags:\n", stream);
  for (int index = 0; index < call->flag_count; index++)
    print_flag(stream, &call->flags[index]);
  print_indented(stream, "Examples", command->examples);
}

void cli_print_settings(FILE *stream) {
  fputs("--set NAME=VALUE switches an engine off, or sets a parameter. No setting makes an answer\n"
        "wrong. Work is in units of about a nanosecond. The names may change between versions.\n\n",
        stream);
  slotfit_setting_info setting;
  for (size_t index = 0; slotfit_setting_at(index, &setting); index++)
    fprintf(stream, "  %-20s %-6s %s\n", setting.name, setting.value, setting.help);
}
