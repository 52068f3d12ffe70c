/* Options on a command line. As in Newlib, they may follow operands, which are then moved behind them. */
#include "private.h"

#include <getopt.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define COMPLAIN(scan, format, ...)                                                                          \
  ((scan)->state->opterr ? (void) fprintf(stderr, "%s: " format "\n", (scan)->argv[0], __VA_ARGS__)          \
                         : (void) 0)

PUBLIC char *optarg;
PUBLIC int optind, opterr = 1, optopt = '?';

/* In the state, optwhere is the place within a word of letters, and num_nonopts counts the operands passed
 * over. */
struct scan {
  int argc;
  char **argv;
  const char *letters;
  const struct option *options;
  int *option_index;
  bool long_only;
  struct getopt_data *state;
};

/* Finishes with that many words, and moves them in front of the operands that were passed over. */
static void consume(const struct scan *scan, int count)
{
  struct getopt_data *state = scan->state;

  for (int taken = 0; taken < count; taken++, state->optind++) {
    char **operands = &scan->argv[state->optind - state->num_nonopts], *word = scan->argv[state->optind];

    memmove(operands + 1, operands, state->num_nonopts * sizeof *operands);
    *operands = word;
  }
  state->optind -= state->num_nonopts;
  state->num_nonopts = 0;
  state->optwhere = 1;
}

/* Sets optarg from the rest of the word, or else from the next word. False if one is needed and there is
 * none. */
static bool take_argument(const struct scan *scan, char *rest, bool is_required)
{
  struct getopt_data *state = scan->state;
  bool takes_next;

  if (*rest == '=') rest++;
  takes_next = !*rest && is_required && state->optind + 1 < scan->argc;
  state->optarg = takes_next ? scan->argv[state->optind + 1] : *rest ? rest : NULL;
  consume(scan, 1 + takes_next);
  return state->optarg || !is_required;
}

static int missing_argument(const struct scan *scan)
{
  return *scan->letters == ':' ? ':' : '?';
}

static int short_option(const struct scan *scan)
{
  struct getopt_data *state = scan->state;
  char *rest = scan->argv[state->optind] + state->optwhere, letter = *rest++;
  const char *known = letter == ':' ? NULL : strchr(scan->letters, letter);

  state->optopt = known ? letter : '?';
  if (known && known[1] == ':') {
    if (take_argument(scan, rest, known[2] != ':')) return letter;
    COMPLAIN(scan, "argument required for option `-%c'", letter);
    return missing_argument(scan);
  }
  if (!known) COMPLAIN(scan, "invalid option -- `-%c'", letter);
  if (*rest)
    state->optwhere++;
  else
    consume(scan, 1);
  return state->optopt;
}

static int long_option(const struct scan *scan, char *word)
{
  char *name = word + 1 + (word[1] == '-');
  size_t length = strcspn(name, "=");
  const struct option *found = NULL, *rival = NULL;

  for (const struct option *option = scan->options; option->name; option++) {
    if (strncmp(option->name, name, length) != 0) continue;
    bool is_exact = option->name[length] == '\0';
    rival = is_exact ? NULL : found;
    found = option;
    if (is_exact) break;
  }
  if (word[1] != '-' && (!found || (!name[1] && strchr(scan->letters, *name)))) return short_option(scan);
  if (!found || rival) {
    if (rival)
      COMPLAIN(scan, "option `%s' is ambiguous (could be `--%s' or `--%s')", word, rival->name, found->name);
    else
      COMPLAIN(scan, "invalid option -- `%s'", word);
    consume(scan, 1);
    return scan->state->optopt = '?';
  }
  if (found->has_arg == no_argument)
    consume(scan, 1);
  else if (!take_argument(scan, name + length, found->has_arg == required_argument)) {
    COMPLAIN(scan, "argument required for option `--%s'", found->name);
    return scan->state->optopt = missing_argument(scan);
  }
  if (scan->option_index) *scan->option_index = found - scan->options;
  if (!found->flag) return found->val;
  *found->flag = found->val;
  return 0;
}

static bool is_operand(const char *word)
{
  return word[0] != '-' || word[1] == '\0';
}

static int next_option(struct scan scan)
{
  struct getopt_data *state = scan.state;
  char order = *scan.letters == '+' || *scan.letters == '-' ? *scan.letters++
               : getenv("POSIXLY_CORRECT")                  ? '+'
                                                            : 0;

  state->optarg = NULL;
  if (state->optind == 0 || state->optwhere == 0) {
    state->optind += state->optind == 0;
    state->optwhere = 1;
    state->num_nonopts = 0;
  }
  if (state->optwhere > 1) return short_option(&scan);
  while (state->optind < scan.argc && scan.argv[state->optind]) {
    char *word = scan.argv[state->optind];

    if (strcmp(word, "--") == 0) {
      consume(&scan, 1);
      return -1;
    }
    if (!is_operand(word))
      return scan.options && (word[1] == '-' || scan.long_only) ? long_option(&scan, word)
                                                                : short_option(&scan);
    if (order == '+') break;
    state->optind++;
    if (order == '-') {
      state->optarg = word;
      return state->optopt = 1;
    }
    state->num_nonopts++;
  }
  consume(&scan, 0);
  return -1;
}

static int next_option_with_globals(struct scan scan)
{
  static struct getopt_data state;

  state.optind = optind;
  state.opterr = opterr;
  state.optopt = optopt;
  scan.state = &state;
  int result = next_option(scan);
  optarg = state.optarg;
  optind = state.optind;
  optopt = state.optopt;
  return result;
}

#define SCAN(options, index, long_only, state)                                                               \
  (struct scan)                                                                                              \
  {                                                                                                          \
    argc, (char **) argv, letters ? letters : "", options, index, long_only, state                           \
  }

PUBLIC int getopt(int argc, char *const argv[], const char *letters)
{
  return next_option_with_globals(SCAN(NULL, NULL, false, NULL));
}

PUBLIC int getopt_long(int argc, char *const argv[], const char *letters, const struct option *options,
                       int *index)
{
  return next_option_with_globals(SCAN(options, index, false, NULL));
}

PUBLIC int getopt_long_only(int argc, char *const argv[], const char *letters, const struct option *options,
                            int *index)
{
  return next_option_with_globals(SCAN(options, index, true, NULL));
}

PUBLIC int __getopt_r(int argc, char *const argv[], const char *letters, struct getopt_data *state)
{
  return next_option(SCAN(NULL, NULL, false, state));
}

PUBLIC int __getopt_long_r(int argc, char *const argv[], const char *letters, const struct option *options,
                           int *index, struct getopt_data *state)
{
  return next_option(SCAN(options, index, false, state));
}

PUBLIC int __getopt_long_only_r(int argc, char *const argv[], const char *letters,
                                const struct option *options, int *index, struct getopt_data *state)
{
  return next_option(SCAN(options, index, true, state));
}
