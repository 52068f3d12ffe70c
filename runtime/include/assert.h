/* No include guard: each inclusion looks at NDEBUG again. */
#include <sys/cdefs.h>

__BEGIN_DECLS
void __assert(const char *, int, const char *) __dead2;
void __assert_func(const char *, int, const char *, const char *) __dead2;
__END_DECLS

#undef assert
#ifdef NDEBUG
#define assert(condition) ((void) 0)
#else
#define assert(condition) ((condition) ? (void) 0 : __assert_func(__FILE__, __LINE__, __func__, #condition))
#endif

#if !defined(__cplusplus) && !defined(static_assert)
#define static_assert _Static_assert
#endif
