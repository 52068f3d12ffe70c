#ifndef _SYS_CPUSET_H_
#define _SYS_CPUSET_H_

#include <sys/cdefs.h>

#define CPU_MAXSIZE 256
#ifndef CPU_SETSIZE
#define CPU_SETSIZE 32
#endif
#define _NCPUBITS 32
#define _NCPUWORDS ((CPU_SETSIZE + 31) / 32)

typedef struct _cpuset {
  unsigned long __bits[_NCPUWORDS];
} cpuset_t;
typedef cpuset_t cpu_set_t;

#define CPU_ALLOC_SIZE(processors) (((size_t) (processors) + 31) / 32 * 4)

__BEGIN_DECLS
cpu_set_t *CPU_ALLOC(int);
void CPU_FREE(cpu_set_t *);
void CPU_ZERO_S(size_t, cpu_set_t *);
void CPU_FILL_S(size_t, cpu_set_t *);
void CPU_SET_S(int, size_t, cpu_set_t *);
void CPU_CLR_S(int, size_t, cpu_set_t *);
int CPU_ISSET_S(int, size_t, const cpu_set_t *);
int CPU_COUNT_S(size_t, const cpu_set_t *);
int CPU_EQUAL_S(size_t, const cpu_set_t *, const cpu_set_t *);
void CPU_AND_S(size_t, cpu_set_t *, const cpu_set_t *, const cpu_set_t *);
void CPU_ANDNOT_S(size_t, cpu_set_t *, const cpu_set_t *, const cpu_set_t *);
void CPU_OR_S(size_t, cpu_set_t *, const cpu_set_t *, const cpu_set_t *);
void CPU_XOR_S(size_t, cpu_set_t *, const cpu_set_t *, const cpu_set_t *);
__END_DECLS

#define CPU_ZERO(set) CPU_ZERO_S(sizeof(cpu_set_t), set)
#define CPU_FILL(set) CPU_FILL_S(sizeof(cpu_set_t), set)
#define CPU_SET(processor, set) CPU_SET_S(processor, sizeof(cpu_set_t), set)
#define CPU_CLR(processor, set) CPU_CLR_S(processor, sizeof(cpu_set_t), set)
#define CPU_ISSET(processor, set) CPU_ISSET_S(processor, sizeof(cpu_set_t), set)
#define CPU_COUNT(set) CPU_COUNT_S(sizeof(cpu_set_t), set)
#define CPU_EMPTY(set) (CPU_COUNT(set) == 0)
#define CPU_EQUAL(a, b) CPU_EQUAL_S(sizeof(cpu_set_t), a, b)
#define CPU_CMP(a, b) (!CPU_EQUAL(a, b))
#define CPU_COPY(from, to) ((void) (*(to) = *(from)))
#define CPU_AND(result, a, b) CPU_AND_S(sizeof(cpu_set_t), result, a, b)
#define CPU_ANDNOT(result, a, b) CPU_ANDNOT_S(sizeof(cpu_set_t), result, a, b)
#define CPU_NAND(result, a, b) CPU_ANDNOT(result, a, b)
#define CPU_OR(result, a, b) CPU_OR_S(sizeof(cpu_set_t), result, a, b)
#define CPU_XOR(result, a, b) CPU_XOR_S(sizeof(cpu_set_t), result, a, b)

#endif
