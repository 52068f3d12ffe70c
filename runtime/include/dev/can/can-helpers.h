#pragma once

#include <dev/can/can.h>

#ifndef BIT
#define BIT(number) (1UL << (number))
#endif
#define GENMASK(high, low) ((2UL << (high)) - (1UL << (low)))
#ifndef FIELD_PREP
#define FIELD_PREP(mask, value) (((unsigned long) (value) << __builtin_ctzl(mask)) & (mask))
#define FIELD_GET(mask, word) (((word) & (mask)) >> __builtin_ctzl(mask))
#endif

#define __CAN_BITS(operation, bits, mask)                                                                    \
  __atomic_fetch_##operation((unsigned *) (bits), mask, __ATOMIC_SEQ_CST)
#define rtems_can_set_bit(number, bits) ((void) __CAN_BITS(or, bits, 1u << (number)))
#define rtems_can_clear_bit(number, bits) ((void) __CAN_BITS(and, bits, ~(1u << (number))))
#define rtems_can_test_bit(number, bits)                                                                     \
  ((int) (__atomic_load_n((unsigned *) (bits), __ATOMIC_SEQ_CST) >> (number) &1))
#define rtems_can_test_and_set_bit(number, bits) ((int) (__CAN_BITS(or, bits, 1u << (number)) >> (number) &1))

__BEGIN_DECLS
uint8_t rtems_canfd_len2dlc(uint8_t length);
__END_DECLS
