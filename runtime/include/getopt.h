#ifndef _GETOPT_H_
#define _GETOPT_H_

#include <sys/cdefs.h>

#define no_argument 0
#define required_argument 1
#define optional_argument 2

struct option {
  const char *name;
  int has_arg;
  int *flag;
  int val;
};

struct getopt_data {
  char *optarg;
  int optind, opterr, optopt, optwhere;
  int permute_from, num_nonopts;
};

__BEGIN_DECLS
extern char *optarg;
extern int optind, opterr, optopt;

int getopt(int, char *const[], const char *);
int getopt_long(int, char *const[], const char *, const struct option *, int *);
int getopt_long_only(int, char *const[], const char *, const struct option *, int *);
int __getopt_r(int, char *const[], const char *, struct getopt_data *);
int __getopt_long_r(int, char *const[], const char *, const struct option *, int *, struct getopt_data *);
int __getopt_long_only_r(int, char *const[], const char *, const struct option *, int *,
                         struct getopt_data *);
__END_DECLS

#endif

#if defined(__need_getopt_newlib) && !defined(GETOPT_DATA_INITIALIZER)
typedef struct getopt_data getopt_data;
#define GETOPT_DATA_INITIALIZER                                                                              \
  {                                                                                                          \
    0, 0, 0, 0, 0, 0, 0                                                                                      \
  }
#define NO_ARG no_argument
#define REQUIRED_ARG required_argument
#define OPTIONAL_ARG optional_argument
#define getopt_r __getopt_r
#define getopt_long_r __getopt_long_r
#define getopt_long_only_r __getopt_long_only_r
#endif
