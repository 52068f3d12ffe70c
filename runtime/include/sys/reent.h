#ifndef _SYS_REENT_H_
#define _SYS_REENT_H_

#include <sys/types.h>

/* The streams are kept by virtems, which knows each by the address of one of these. */
typedef struct __sFILE {
  int __standard_descriptor;
} __FILE;

struct _reent;
#define _REENT ((struct _reent *) 0)

__BEGIN_DECLS
extern __thread __FILE *_tls_stdin;
extern __thread __FILE *_tls_stdout;
extern __thread __FILE *_tls_stderr;
__END_DECLS

#endif
