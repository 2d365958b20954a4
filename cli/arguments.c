#include "program.h"

#include <string.h>

static const cli_flag table_flags[] = {
    {"machines", "FILE|N", "the machine table, or a number of identical machines"},
    {"closures", "FILE", "a table of times when machines are closed"},
    {NULL, NULL, NULL}};

static const cli_flag common_flags[] = {
    {"quiet", NULL, "print nothing on standard error but warnings and errors"},
    {"help", NULL, "show this help"},
    {NULL, NULL, NULL}};

static int find_flag(const cli_call *call, const char *name, size_t length) {
  for (int index = 0; index < call->flag_count; index++)
    if (strlen(call->flags[index].name) == length &&
        strncmp(call->flags[index].name, name, length) == 0)
      return index;
  return -1;
}

static void add_flag(cli_call *call, cli_flag flag) {
  if (call->flag_count < CLI_MOST_FLAGS && find_flag(call, flag.name, strlen(flag.name)) < 0)
    call->flags[call->flag_count++] = flag;
}

static void add_flags(cli_call *call, const cli_flag *flags) {
  for (; flags && flags->name; flags++)
    add_flag(call, *flags);
}

/* The command sets these itself, from --machines, --certificate and --update. */
static bool has_flag(const slotfit_option_info *option) {
  return strcmp(option->name, "machine-count") != 0 && strcmp(option->name, "certify") != 0 &&
         strcmp(option->name, "updatable") != 0;
}

void cli_list_flags(cli_call *call) {
  const cli_command *command = call->command;
  add_flags(call, command->flags);
  if (command->reads_model)
    add_flags(call, table_flags);
  const slotfit_option_info *option = NULL;
  for (size_t index = 0; (option = slotfit_option_at(index)) != NULL; index++)
    if (has_flag(option) && (option->shapes_model ? command->reads_model : command->solves))
      add_flag(call, (cli_flag){option->name, option->value_name, option->help});
  add_flags(call, common_flags);
}

static bool is_option(const char *name) {
  for (size_t index = 0; slotfit_option_at(index); index++)
    if (strcmp(slotfit_option_at(index)->name, name) == 0)
      return true;
  return false;
}

static slotfit_code fail_flag(cli_call *call, const char *word, const char *name, size_t length) {
  const char *command = call->command->name;
  const int shown = (int)strcspn(word, "=");
  for (const cli_command *const *other = cli_commands; *other && word[1] == '-'; other++) {
    cli_call other_call = {.command = *other};
    cli_list_flags(&other_call);
    if (find_flag(&other_call, name, length) >= 0)
      return cli_fail(call, SLOTFIT_ERROR_USAGE,
                      "%.*s is a flag of %s, not of %s; see slotfit %s --help", shown, word,
                      (*other)->name, command, command);
  }
  cli_suggestion suggestion = {.word = name, .length = length};
  for (int index = 0; index < call->flag_count; index++)
    cli_offer(&suggestion, call->flags[index].name);
  if (suggestion.best)
    return cli_fail(call, SLOTFIT_ERROR_USAGE, "unknown flag %.*s; did you mean --%s?", shown, word,
                    suggestion.best);
  return cli_fail(call, SLOTFIT_ERROR_USAGE, "unknown flag %.*s; see slotfit %s --help", shown,
                  word, command);
}

static const struct {
  const char *brief, *full;
} short_forms[] = {{"-o", "--output"}, {"-q", "--quiet"}, {"-h", "--help"}};

static const char *long_form(const char *word) {
  for (size_t at = 0; at < sizeof short_forms / sizeof *short_forms; at++)
    if (strcmp(word, short_forms[at].brief) == 0)
      return short_forms[at].full;
  return word;
}

const char *cli_short_form(const char *name) {
  for (size_t at = 0; at < sizeof short_forms / sizeof *short_forms; at++)
    if (strcmp(name, short_forms[at].full + 2) == 0)
      return short_forms[at].brief;
  return "";
}

bool cli_wants_settings(const cli_call *call) {
  const char *setting = cli_value(call, "set");
  return setting && strcmp(setting, "help") == 0;
}

/* Leaves `*words` at the last word that it used. */
static slotfit_code parse_flag(cli_call *call, char ***words) {
  const char *word = long_form(**words);
  const char *name = word + 1 + (word[1] == '-');
  const size_t length = strcspn(name, "=");
  const int index = word[1] == '-' ? find_flag(call, name, length) : -1;
  if (index < 0)
    return fail_flag(call, word, name, length);
  const cli_flag *flag = &call->flags[index];
  const char *value = name[length] ? name + length + 1 : NULL;
  if (!flag->value_name) {
    if (value)
      return cli_fail(call, SLOTFIT_ERROR_USAGE, "--%s takes no value", flag->name);
    value = "yes";
  } else if (!value) {
    value = *++*words;
    if (!value || strncmp(value, "--", 2) == 0)
      return cli_fail(call, SLOTFIT_ERROR_USAGE, "--%s needs a value: --%s %s", flag->name,
                      flag->name, flag->value_name);
  }
  call->values[index] = value;
  return is_option(flag->name) && !cli_wants_settings(call)
             ? slotfit_options_set(call->options, flag->name, value, &call->error)
             : SLOTFIT_OK;
}

slotfit_code cli_parse(cli_call *call, char **words) {
  const cli_command *command = call->command;
  for (bool flags_ended = false; *words; words++) {
    if (!flags_ended && strcmp(*words, "--") == 0)
      flags_ended = true;
    else if (!flags_ended && (*words)[0] == '-' && (*words)[1])
      CLI_TRY(parse_flag(call, &words));
    else if (call->operand_count < command->most_operands)
      call->operands[call->operand_count++] = *words;
    else
      return cli_fail(call, SLOTFIT_ERROR_USAGE,
                      "\"%.200s\" is one argument too many; see slotfit %s --help", *words,
                      command->name);
    if (cli_value(call, "help") || cli_wants_settings(call))
      return SLOTFIT_OK;
  }
  if (call->operand_count < command->least_operands)
    return cli_fail(call, SLOTFIT_ERROR_USAGE,
                    "an argument is missing; the usage is %.*s (see slotfit %s --help)",
                    (int)strcspn(command->usage, "\n"), command->usage, command->name);
  return SLOTFIT_OK;
}
