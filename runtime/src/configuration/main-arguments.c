/* Calls a main() that takes arguments, with the words of the boot command line. */
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

extern const char *bsp_boot_cmdline;

/* The compiler's name for it. */
int __main_argc_argv(int argc, char **argv);

int __main_void(void)
{
  char *line = strdup(bsp_boot_cmdline != NULL ? bsp_boot_cmdline : "");
  char **words = line != NULL ? calloc(strlen(line) / 2 + 2, sizeof *words) : NULL;
  char *rest;
  int count = 0;

  if (words == NULL) abort();
  for (char *word = strtok_r(line, BLANKS, &rest); word != NULL; word = strtok_r(NULL, BLANKS, &rest))
    words[count++] = word;
  return __main_argc_argv(count, words);
}
