/* The string functions that are not taken from wasi-libc, and the one locale, "C", in which a character is a
 * byte. */
#include "private.h"

#include <ctype.h>
#include <limits.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* Each of these three is one instruction. */
PUBLIC void *memcpy(void *to, const void *from, size_t size)
{
  return __builtin_memcpy(to, from, size);
}

PUBLIC void *memmove(void *to, const void *from, size_t size)
{
  return __builtin_memmove(to, from, size);
}

PUBLIC void *memset(void *to, int byte, size_t size)
{
  return __builtin_memset(to, byte, size);
}

PUBLIC char *strtok(char *text, const char *separators)
{
  static __thread char *rest;

  return strtok_r(text, separators, &rest);
}

PUBLIC char *strnstr(const char *text, const char *wanted, size_t size)
{
  return memmem(text, strnlen(text, size), wanted, strlen(wanted));
}

static char *map_characters(char *text, int (*map)(int))
{
  for (char *at = text; *at; at++) *at = map((unsigned char) *at);
  return text;
}

PUBLIC char *strlwr(char *text)
{
  return map_characters(text, tolower);
}

PUBLIC char *strupr(char *text)
{
  return map_characters(text, toupper);
}

PUBLIC int flsll(long long bits)
{
  return bits ? 64 - __builtin_clzll(bits) : 0;
}

PUBLIC int flsl(long bits)
{
  return flsll((unsigned long) bits);
}

PUBLIC int fls(int bits)
{
  return flsll((unsigned) bits);
}

/* The texts must outlive the call and a full heap, so they are written into static memory at first use. */
PUBLIC char *strerror(int number)
{
  static char texts[2048];

  return __virtems_error_text(number, texts);
}

PUBLIC char *strerror_r(int number, char *buffer, size_t size)
{
  char *text = strerror(number);

  return strlen(text) < size ? strcpy(buffer, text) : text;
}

PUBLIC int __xpg_strerror_r(int number, char *buffer, size_t size)
{
  size_t length = strlcpy(buffer, strerror(number), size);

  return length >= size ? ERANGE : length == 0 ? EINVAL : 0;
}

PUBLIC char *strsignal(int number)
{
  enum { FIRST_REAL_TIME = 27, LAST_REAL_TIME = 31 };
  static const char *const texts[FIRST_REAL_TIME] = {NULL,
                                                     "Hangup",
                                                     "Interrupt",
                                                     "Quit",
                                                     "Illegal instruction",
                                                     "Trace/breakpoint trap",
                                                     "IOT trap",
                                                     "EMT trap",
                                                     "Floating point exception",
                                                     "Killed",
                                                     "Bus error",
                                                     "Segmentation fault",
                                                     "Bad system call",
                                                     "Broken pipe",
                                                     "Alarm clock",
                                                     "Terminated",
                                                     "Urgent I/O condition",
                                                     "Stopped (signal)",
                                                     "Stopped",
                                                     "Continued",
                                                     "Child exited",
                                                     "Stopped (tty input)",
                                                     "Stopped (tty output)",
                                                     "I/O possible",
                                                     "Window changed",
                                                     "User defined signal 1",
                                                     "User defined signal 2"};
  static __thread char text[28];

  if (number > 0 && number < FIRST_REAL_TIME) return (char *) texts[number];
  if (number > 0 && number <= LAST_REAL_TIME)
    sprintf(text, "Real-time signal %d", number - FIRST_REAL_TIME);
  else
    sprintf(text, "Unknown signal %d", number);
  return text;
}

PUBLIC void *reallocf(void *old, size_t size)
{
  void *resized = realloc(old, size);

  if (!resized && size > 0) free(old);
  return resized;
}

struct __locale_struct {
  char name[2];
};

static struct __locale_struct c_locale = {"C"};

static int names_c_locale(const char *name)
{
  return !*name || !strcmp(name, "C") || !strcmp(name, "POSIX");
}

PUBLIC char *setlocale(int category, const char *name)
{
  return category >= LC_ALL && category <= LC_MESSAGES && (!name || names_c_locale(name)) ? c_locale.name
                                                                                          : NULL;
}

PUBLIC locale_t newlocale(int categories __unused, const char *name, locale_t base __unused)
{
  if (name && names_c_locale(name)) return &c_locale;
  errno = name ? ENOENT : EINVAL;
  return NULL;
}

PUBLIC locale_t duplocale(locale_t locale __unused)
{
  return &c_locale;
}

PUBLIC void freelocale(locale_t locale __unused)
{
}

PUBLIC locale_t uselocale(locale_t locale)
{
  static __thread locale_t current = LC_GLOBAL_LOCALE;
  locale_t previous = current;

  if (locale) current = locale;
  return previous;
}

PUBLIC struct lconv *localeconv(void)
{
  static struct lconv conventions = {".",      "",       "",       "",       "",       "",
                                     "",       "",       "",       "",       CHAR_MAX, CHAR_MAX,
                                     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX,
                                     CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX, CHAR_MAX};

  return &conventions;
}

PUBLIC int strcoll(const char *a, const char *b)
{
  return strcmp(a, b);
}

PUBLIC int strcoll_l(const char *a, const char *b, locale_t locale __unused)
{
  return strcmp(a, b);
}

PUBLIC size_t strxfrm(char *to, const char *from, size_t size)
{
  return strlcpy(to, from, size);
}

PUBLIC size_t strxfrm_l(char *to, const char *from, size_t size, locale_t locale __unused)
{
  return strlcpy(to, from, size);
}

PUBLIC int wcscoll(const wchar_t *a, const wchar_t *b)
{
  return wcscmp(a, b);
}

PUBLIC int wcscoll_l(const wchar_t *a, const wchar_t *b, locale_t locale __unused)
{
  return wcscmp(a, b);
}

PUBLIC size_t wcsxfrm(wchar_t *to, const wchar_t *from, size_t size)
{
  size_t length = wcslen(from);

  if (length < size) wcscpy(to, from);
  return length;
}

PUBLIC size_t wcsxfrm_l(wchar_t *to, const wchar_t *from, size_t size, locale_t locale __unused)
{
  return wcsxfrm(to, from, size);
}

PUBLIC size_t __ctype_get_mb_cur_max(void)
{
  return MB_CUR_MAX;
}

PUBLIC wint_t btowc(int byte)
{
  return byte == EOF ? (wint_t) WEOF : (unsigned char) byte;
}

PUBLIC int wctob(wint_t wide)
{
  return (unsigned) wide <= UCHAR_MAX ? wide : EOF;
}

PUBLIC int mbsinit(const mbstate_t *state __unused)
{
  return 1;
}

PUBLIC size_t mbrtowc(wchar_t *wide, const char *text, size_t size, mbstate_t *state __unused)
{
  if (!text) return 0;
  if (size == 0) return (size_t) -2;
  if (wide) *wide = (unsigned char) *text;
  return *text != '\0';
}

PUBLIC size_t mbrlen(const char *text, size_t size, mbstate_t *state)
{
  return mbrtowc(NULL, text, size, state);
}

PUBLIC int mbtowc(wchar_t *wide, const char *text, size_t size)
{
  return text && size == 0 ? -1 : (int) mbrtowc(wide, text, size, NULL);
}

PUBLIC int mblen(const char *text, size_t size)
{
  return mbtowc(NULL, text, size);
}

PUBLIC size_t wcrtomb(char *text, wchar_t wide, mbstate_t *state __unused)
{
  if (text && wctob(wide) == EOF) {
    errno = EILSEQ;
    return (size_t) -1;
  }
  if (text) *text = wide;
  return 1;
}

PUBLIC int wctomb(char *text, wchar_t wide)
{
  return text ? (int) wcrtomb(text, wide, NULL) : 0;
}

PUBLIC size_t mbsnrtowcs(wchar_t *to, const char **from, size_t available, size_t size,
                         mbstate_t *state __unused)
{
  size_t limit = to && size < available ? size : available, length = strnlen(*from, limit);

  if (!to) return length;
  for (size_t at = 0; at < limit && at <= length; at++) to[at] = (unsigned char) (*from)[at];
  *from = length < limit ? NULL : *from + length;
  return length;
}

PUBLIC size_t wcsnrtombs(char *to, const wchar_t **from, size_t available, size_t size, mbstate_t *state)
{
  size_t limit = to && size < available ? size : available, length = 0;
  char byte = 1;

  for (; length < limit; length++) {
    if (wcrtomb(&byte, (*from)[length], state) != 1) break;
    if (to) to[length] = byte;
    if (!byte) break;
  }
  if (to) *from = byte ? *from + length : NULL;
  return byte && length < limit ? (size_t) -1 : length;
}

PUBLIC size_t mbsrtowcs(wchar_t *to, const char **from, size_t size, mbstate_t *state)
{
  return mbsnrtowcs(to, from, SIZE_MAX, size, state);
}

PUBLIC size_t wcsrtombs(char *to, const wchar_t **from, size_t size, mbstate_t *state)
{
  return wcsnrtombs(to, from, SIZE_MAX, size, state);
}

PUBLIC size_t mbstowcs(wchar_t *to, const char *from, size_t size)
{
  return mbsrtowcs(to, &from, size, NULL);
}

PUBLIC size_t wcstombs(char *to, const wchar_t *from, size_t size)
{
  return wcsrtombs(to, &from, size, NULL);
}

PUBLIC wint_t fgetwc(FILE *stream)
{
  return btowc(fgetc(stream));
}

PUBLIC wint_t getwc(FILE *stream)
{
  return fgetwc(stream);
}

PUBLIC wint_t getwchar(void)
{
  return fgetwc(stdin);
}

PUBLIC wint_t ungetwc(wint_t wide, FILE *stream)
{
  return btowc(ungetc(wctob(wide), stream));
}

PUBLIC wchar_t *fgetws(wchar_t *line, int size, FILE *stream)
{
  int length = 0;

  for (int byte = 0; length < size - 1 && byte != '\n' && (byte = fgetc(stream)) != EOF;)
    line[length++] = byte;
  if (length == 0) return NULL;
  line[length] = L'\0';
  return line;
}

PUBLIC wint_t fputwc(wchar_t wide, FILE *stream)
{
  char byte;

  return btowc(wctomb(&byte, wide) < 0 ? EOF : fputc(byte, stream));
}

PUBLIC wint_t putwc(wchar_t wide, FILE *stream)
{
  return fputwc(wide, stream);
}

PUBLIC wint_t putwchar(wchar_t wide)
{
  return fputwc(wide, stdout);
}

PUBLIC int fputws(const wchar_t *text, FILE *stream)
{
  return fprintf(stream, "%ls", text) < 0 ? EOF : 0;
}

/* wasi-libc's fnmatch looks here for the locale, and takes zeros for "C". */
PUBLIC const char __libc[64] = {0};

/* wasi-libc's regerror passes its messages through this. */
PUBLIC const char *__lctrans_cur(const char *message)
{
  return message;
}
