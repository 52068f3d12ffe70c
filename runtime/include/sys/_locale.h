#ifndef _SYS__LOCALE_H_
#define _SYS__LOCALE_H_

/* libc++'s archive has these two tags in its symbols. */
typedef struct __locale_struct *locale_t;
typedef struct __mbstate_t {
  unsigned __unused_state[2];
} mbstate_t;

#ifndef _WINT_T
#define _WINT_T
typedef __WINT_TYPE__ wint_t;
#endif

#endif
