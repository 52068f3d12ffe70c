/* The standard streams, and the functions that name none. The streams themselves are kept by virtems. */
#include "private.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#define STANDARD_STREAM(number) ((FILE *) &standard_streams[number])

/* virtems knows these by the descriptor that each holds. An allocated stream holds -1. */
static const FILE standard_streams[] = {{STDIN_FILENO}, {STDOUT_FILENO}, {STDERR_FILENO}};

__thread FILE *_tls_stdin = STANDARD_STREAM(0);
__thread FILE *_tls_stdout = STANDARD_STREAM(1);
__thread FILE *_tls_stderr = STANDARD_STREAM(2);

/* The names by which libc++'s archive knows them. */
FILE *const __virtems_stdin __asm__("stdin") = STANDARD_STREAM(0);
FILE *const __virtems_stdout __asm__("stdout") = STANDARD_STREAM(1);
FILE *const __virtems_stderr __asm__("stderr") = STANDARD_STREAM(2);

#define WITH_STANDARD_STREAM(name, character, function, stream)                                              \
  PUBLIC int v##name(const character *format, va_list arguments)                                             \
  {                                                                                                          \
    return function(stream, format, arguments);                                                              \
  }                                                                                                          \
  PUBLIC int name(const character *format, ...)                                                              \
  {                                                                                                          \
    va_list arguments;                                                                                       \
    va_start(arguments, format);                                                                             \
    int result = function(stream, format, arguments);                                                        \
    va_end(arguments);                                                                                       \
    return result;                                                                                           \
  }

WITH_STANDARD_STREAM(printf, char, vfprintf, stdout)
WITH_STANDARD_STREAM(iprintf, char, vfiprintf, stdout)
WITH_STANDARD_STREAM(wprintf, wchar_t, vfwprintf, stdout)
WITH_STANDARD_STREAM(scanf, char, vfscanf, stdin)
WITH_STANDARD_STREAM(iscanf, char, vfscanf, stdin)

PUBLIC int getchar(void)
{
  return fgetc(stdin);
}

PUBLIC int getchar_unlocked(void)
{
  return fgetc(stdin);
}

PUBLIC int putchar(int byte)
{
  return fputc(byte, stdout);
}

PUBLIC int putchar_unlocked(int byte)
{
  return fputc(byte, stdout);
}

PUBLIC int puts(const char *text)
{
  return __virtems_put_line(text, stdout);
}

PUBLIC char *gets(char *line)
{
  if (!fgets(line, __INT_MAX__, stdin)) return NULL;
  line[strcspn(line, "\n")] = '\0';
  return line;
}

PUBLIC void perror(const char *subject)
{
  if (subject && *subject)
    fprintf(stderr, "%s: %s\n", subject, strerror(errno));
  else
    __virtems_put_line(strerror(errno), stderr);
}

PUBLIC int getw(FILE *stream)
{
  int word;

  return fread(&word, sizeof word, 1, stream) == 1 ? word : EOF;
}

PUBLIC int putw(int word, FILE *stream)
{
  return fwrite(&word, sizeof word, 1, stream) == 1 ? 0 : EOF;
}

PUBLIC FILE *fopencookie(void *cookie, const char *mode, cookie_io_functions_t functions)
{
  return __virtems_open_cookie(cookie, mode, functions.read, functions.write, functions.seek,
                               functions.close);
}

PUBLIC char *ctermid(char *path)
{
  static const char console[] = "/dev/console";

  return path ? strcpy(path, console) : (char *) console;
}

/* Tries names in place of the pattern's trailing Xs until `claim` gives a result, or fails for another
 * reason. */
static int claim_unique_name(char *pattern, int suffix_length, int (*claim)(const char *))
{
  int end = (int) strlen(pattern) - suffix_length, start = end;

  while (start > 0 && pattern[start - 1] == 'X') start--;
  if (suffix_length < 0 || end - start < 6) {
    errno = EINVAL;
    return -1;
  }
  for (unsigned attempt = 1;; attempt++) {
    unsigned rest = attempt;

    for (int at = end - 1; at >= start; at--, rest /= 10) pattern[at] = '0' + rest % 10;
    int result = claim(pattern);
    if (result >= 0 || errno != EEXIST) return result;
  }
}

static int claim_file(const char *path)
{
  return open(path, O_CREAT | O_EXCL | O_RDWR, 0600);
}

static int claim_directory(const char *path)
{
  return mkdir(path, 0700);
}

static int claim_nothing(const char *path)
{
  struct stat status;

  if (lstat(path, &status) == 0) errno = EEXIST;
  return errno == ENOENT ? 0 : -1;
}

PUBLIC int mkstemp(char *pattern)
{
  return claim_unique_name(pattern, 0, claim_file);
}

PUBLIC int mkstemps(char *pattern, int suffix_length)
{
  return claim_unique_name(pattern, suffix_length, claim_file);
}

PUBLIC char *mkdtemp(char *pattern)
{
  return claim_unique_name(pattern, 0, claim_directory) < 0 ? NULL : pattern;
}

PUBLIC char *mktemp(char *pattern)
{
  return claim_unique_name(pattern, 0, claim_nothing) < 0 ? NULL : pattern;
}

PUBLIC char *tmpnam(char *path)
{
  static char own_path[32];
  static unsigned count;

  if (!path) path = own_path;
  do sprintf(path, P_tmpdir "/t1.%x", count++);
  while (access(path, F_OK) == 0);
  return path;
}

PUBLIC FILE *tmpfile(void)
{
  char path[32];
  FILE *stream = fopen(tmpnam(path), "w+x");

  if (stream) unlink(path);
  return stream;
}
