/* No include guard: each inclusion looks at NDEBUG again. */
#include <sys/cdefs.h>
#include <virtems/calls/assert.h>

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void) 0)
#else
#define assert(condition) ((condition) ? (void) 0 : __assert_func(__FILE__, __LINE__, __func__, #condition))
#endif

#if !defined(__cplusplus) && !defined(static_assert)
#define static_assert _Static_assert
#endif
