#ifndef _ALLOCA_H_
#define _ALLOCA_H_

#undef alloca
#define alloca(bytes) __builtin_alloca(bytes)

#endif
