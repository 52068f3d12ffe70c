#ifndef _STDLIB_H_
#define _STDLIB_H_

#include <sys/_locale.h>
#include <sys/reent.h>
#ifndef __STRICT_ANSI__
#include <alloca.h>
#endif

#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 0x7fffffff
#define MB_CUR_MAX ((size_t) 1)

typedef struct {
  int quot, rem;
} div_t;
typedef struct {
  long quot, rem;
} ldiv_t;
typedef struct {
  long long quot, rem;
} lldiv_t;
typedef int (*__compar_fn_t)(const void *, const void *);

#include <virtems/calls/malloc.h>
#include <virtems/calls/stdlib.h>

__BEGIN_DECLS
void abort(void) __dead2;
int atexit(void (*)(void));
int at_quick_exit(void (*)(void));
void exit(int) __dead2;
void _Exit(int) __dead2;
void quick_exit(int) __dead2;
int system(const char *);

int abs(int);
long labs(long);
long long llabs(long long);
div_t div(int, int);
ldiv_t ldiv(long, long);
lldiv_t lldiv(long long, long long);

double atof(const char *);
int atoi(const char *);
long atol(const char *);
long long atoll(const char *);
long strtol(const char *, char **, int);
long long strtoll(const char *, char **, int);
unsigned long strtoul(const char *, char **, int);
unsigned long long strtoull(const char *, char **, int);
float strtof(const char *, char **);
double strtod(const char *, char **);
long double strtold(const char *, char **);

void *bsearch(const void *, const void *, size_t, size_t, __compar_fn_t);
void qsort(void *, size_t, size_t, __compar_fn_t);
int rand(void);
void srand(unsigned);

int mblen(const char *, size_t);
int mbtowc(wchar_t *, const char *, size_t);
int wctomb(char *, wchar_t);
size_t mbstowcs(wchar_t *, const char *, size_t);
size_t wcstombs(char *, const wchar_t *, size_t);

#if __POSIX_VISIBLE
int rand_r(unsigned *);
long random(void);
void srandom(unsigned);
double drand48(void);
double erand48(unsigned short[3]);
long jrand48(unsigned short[3]);
long lrand48(void);
long mrand48(void);
long nrand48(unsigned short[3]);
void lcong48(unsigned short[7]);
unsigned short *seed48(unsigned short[3]);
void srand48(long);
long a64l(const char *);
char *l64a(long);
int getsubopt(char **, char *const *, char **);
char *mkdtemp(char *);
int mkstemp(char *);
#endif

#if __MISC_VISIBLE
int on_exit(void (*)(int, void *), void *);
int mkstemps(char *, int);
char *mktemp(char *);
void *reallocf(void *, size_t);
char *itoa(int, char *, int);
char *utoa(unsigned, char *, int);
char *gcvt(double, int, char *);
float atoff(const char *);
uint32_t arc4random(void);
uint32_t arc4random_uniform(uint32_t);
void arc4random_buf(void *, size_t);
#endif

#if __GNU_VISIBLE
void qsort_r(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *);
float strtof_l(const char *, char **, locale_t);
double strtod_l(const char *, char **, locale_t);
long double strtold_l(const char *, char **, locale_t);
#elif __BSD_VISIBLE
void qsort_r(void *, size_t, size_t, void *,
             int (*)(void *, const void *, const void *)) __asm__("__bsd_qsort_r");
#endif
__END_DECLS

#endif
