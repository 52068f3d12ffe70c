#ifndef _STDIO_H_
#define _STDIO_H_

#include <stdarg.h>
#include <sys/reent.h>

typedef __FILE FILE;
typedef off_t fpos_t;

#define stdin _tls_stdin
#define stdout _tls_stdout
#define stderr _tls_stderr

#define EOF (-1)
#define BUFSIZ 1024
#define FOPEN_MAX 20
#define FILENAME_MAX 255
#define L_tmpnam FILENAME_MAX
#define L_ctermid 16
#define P_tmpdir "/tmp"
#define TMP_MAX 26

#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2

#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

typedef int __funopen_read(void *, char *, int);
typedef int __funopen_write(void *, const char *, int);
typedef fpos_t __funopen_seek(void *, fpos_t, int);
typedef ssize_t cookie_read_function_t(void *, char *, size_t);
typedef ssize_t cookie_write_function_t(void *, const char *, size_t);
typedef int cookie_seek_function_t(void *, off_t *, int);
typedef int cookie_close_function_t(void *);

typedef struct {
  cookie_read_function_t *read;
  cookie_write_function_t *write;
  cookie_seek_function_t *seek;
  cookie_close_function_t *close;
} cookie_io_functions_t;

#include <virtems/calls/stdio.h>

__BEGIN_DECLS
int printf(const char *, ...) __printflike(1, 2);
int vprintf(const char *, va_list) __printflike(1, 0);
int scanf(const char *, ...) __scanflike(1, 2);
int vscanf(const char *, va_list) __scanflike(1, 0);
int getchar(void);
int putchar(int);
int puts(const char *);
char *gets(char *);
void perror(const char *);
FILE *tmpfile(void);
char *tmpnam(char *);

#if __POSIX_VISIBLE
#include <virtems/calls/stdio-posix.h>
int getchar_unlocked(void);
int putchar_unlocked(int);
char *ctermid(char *);
#define getc_unlocked(stream) getc(stream)
#define putc_unlocked(byte, stream) putc(byte, stream)
#endif

#if __MISC_VISIBLE
#include <virtems/calls/stdio-newlib.h>
int iprintf(const char *, ...) __printflike(1, 2);
int viprintf(const char *, va_list) __printflike(1, 0);
int iscanf(const char *, ...) __scanflike(1, 2);
int getw(FILE *);
int putw(int, FILE *);
FILE *fopencookie(void *, const char *, cookie_io_functions_t);
#define fropen(cookie, reader) funopen(cookie, reader, NULL, NULL, NULL)
#define fwopen(cookie, writer) funopen(cookie, NULL, writer, NULL, NULL)
#define clearerr_unlocked clearerr
#define feof_unlocked feof
#define ferror_unlocked ferror
#define fflush_unlocked fflush
#define fgetc_unlocked fgetc
#define fgets_unlocked fgets
#define fileno_unlocked fileno
#define fputc_unlocked fputc
#define fputs_unlocked fputs
#define fread_unlocked fread
#define fwrite_unlocked fwrite
#endif
__END_DECLS

#endif
