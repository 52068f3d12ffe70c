/*
 * CMSIS's compiler macros and Cortex-M intrinsics, with no assembly. <stdint.h> includes this on behalf of a
 * vendor's cmsis_compiler.h, and the guard then keeps the vendor's own cmsis_gcc.h out.
 */
#ifndef __CMSIS_GCC_H
#define __CMSIS_GCC_H

#include <stdint.h>
#include <sys/cdefs.h>

#ifndef __ASM
#define __ASM __asm
#endif
#ifndef __INLINE
#define __INLINE inline
#endif
#ifndef __STATIC_INLINE
#define __STATIC_INLINE static inline
#endif
#ifndef __STATIC_FORCEINLINE
#define __STATIC_FORCEINLINE __attribute__((always_inline)) static inline
#endif
#ifndef __NO_RETURN
#define __NO_RETURN __attribute__((noreturn))
#endif
#ifndef __USED
#define __USED __attribute__((used))
#endif
#ifndef __WEAK
#define __WEAK __attribute__((weak))
#endif
#ifndef __PACKED
#define __PACKED __attribute__((packed, aligned(1)))
#endif
#ifndef __PACKED_STRUCT
#define __PACKED_STRUCT struct __PACKED
#endif
#ifndef __PACKED_UNION
#define __PACKED_UNION union __PACKED
#endif
#ifndef __ALIGNED
#define __ALIGNED(bytes) __attribute__((aligned(bytes)))
#endif
#ifndef __RESTRICT
#define __RESTRICT __restrict
#endif
#ifndef __COMPILER_BARRIER
#define __COMPILER_BARRIER() __asm volatile("" ::: "memory")
#endif
#ifndef __NO_INIT
#define __NO_INIT
#endif
#ifndef __ALIAS
#define __ALIAS(name) __attribute__((alias(name)))
#endif

typedef uint16_t __unaligned_uint16 __attribute__((aligned(1), may_alias));
typedef uint32_t __unaligned_uint32 __attribute__((aligned(1), may_alias));
#define __UNALIGNED_UINT16_READ(address) (*(const __unaligned_uint16 *) (address))
#define __UNALIGNED_UINT32_READ(address) (*(const __unaligned_uint32 *) (address))
#define __UNALIGNED_UINT16_WRITE(address, value) ((void) (*(__unaligned_uint16 *) (address) = (value)))
#define __UNALIGNED_UINT32_WRITE(address, value) ((void) (*(__unaligned_uint32 *) (address) = (value)))
#define __UNALIGNED_UINT32(address) (*(__unaligned_uint32 *) (address))

/* Memory is never out of order here, so only the compiler needs a barrier. */
#define __DMB() __COMPILER_BARRIER()
#define __DSB() __COMPILER_BARRIER()
#define __ISB() __COMPILER_BARRIER()
#define __NOP() __COMPILER_BARRIER()
#define __SEV() __COMPILER_BARRIER()
#define __WFE() __COMPILER_BARRIER()
#define __WFI() __virtems_wait_for_interrupt()
#define __BKPT(value) __builtin_trap()

#define __REV(value) __builtin_bswap32(value)
#define __REV16(value) __builtin_rotateright32(__builtin_bswap32(value), 16)
#define __REVSH(value) ((int16_t) __builtin_bswap16(value))
#define __ROR(value, bits) __builtin_rotateright32(value, bits)
#define __RBIT(value) __builtin_bitreverse32(value)

#define __LDREXB(address) ((uint8_t) __virtems_load_exclusive(address, 1))
#define __LDREXH(address) ((uint16_t) __virtems_load_exclusive(address, 2))
#define __LDREXW(address) __virtems_load_exclusive(address, 4)
#define __STREXB(value, address) __virtems_store_exclusive(value, address, 1)
#define __STREXH(value, address) __virtems_store_exclusive(value, address, 2)
#define __STREXW(value, address) __virtems_store_exclusive(value, address, 4)

#define __disable_irq() __set_PRIMASK(1)
#define __enable_irq() __set_PRIMASK(0)
#define __disable_fault_irq __disable_irq
#define __enable_fault_irq __enable_irq
#define __get_FAULTMASK __get_PRIMASK
#define __set_FAULTMASK __set_PRIMASK

__BEGIN_DECLS

void __virtems_wait_for_interrupt(void);
uint8_t __CLZ(uint32_t value);
int32_t __SSAT(int32_t value, uint32_t bits);
uint32_t __USAT(int32_t value, uint32_t bits);

uint32_t __virtems_load_exclusive(const volatile void *address, int bytes);
uint32_t __virtems_store_exclusive(uint32_t value, volatile void *address, int bytes);
void __CLREX(void);

uint32_t __get_PRIMASK(void);
void __set_PRIMASK(uint32_t mask);
uint32_t __get_BASEPRI(void);
void __set_BASEPRI(uint32_t priority);
void __set_BASEPRI_MAX(uint32_t priority);
uint32_t __get_IPSR(void);

__END_DECLS

#endif
