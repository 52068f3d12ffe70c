/* The NVIC's registers are RTEMS's vectors, and CMSIS's intrinsics work. */
#include "registers.h"

#include <cmsis_compiler.h>

#define ISER1 REG(0xe000e104)
#define ICER1 REG(0xe000e184)
#define ISPR1 REG(0xe000e204)
#define PRIORITY (*(volatile uint8_t *) (0xe000e400 + VECTOR))
#define VECTOR 33

static volatile uint32_t seen;

static void handle(void *argument)
{
  seen = __get_IPSR();
}

static rtems_task Init(rtems_task_argument argument)
{
  bool enabled;
  uint32_t priority;

  rtems_interrupt_handler_install(VECTOR, "test", RTEMS_INTERRUPT_UNIQUE, handle, NULL);
  printf("ISER1 %u\n", (unsigned) ISER1);
  ICER1 = BIT(1);
  rtems_interrupt_vector_is_enabled(VECTOR, &enabled);
  ISPR1 = BIT(1);
  printf("enabled %d, pending %u, seen %u\n", enabled, (unsigned) ISPR1, (unsigned) seen);
  __disable_irq();
  ISER1 = BIT(1);
  printf("PRIMASK %u, seen %u\n", (unsigned) __get_PRIMASK(), (unsigned) seen);
  __enable_irq();
  __asm volatile("dsb 0xF\n\tisb" ::: "memory");
  printf("seen %u\n", (unsigned) seen);
  PRIORITY = 0x7f;
  rtems_interrupt_get_priority(VECTOR, &priority);
  printf("priority %#x\n", (unsigned) priority);

  rtems_interval before = rtems_clock_get_ticks_since_boot();
  __WFI();
  printf("WFI: %u tick", (unsigned) (rtems_clock_get_ticks_since_boot() - before));
  /* With SysTick off, the watchdog wakes it after half a second. Its handler need not run. */
  __disable_irq();
  REG(0xe000e010) = 0;
  ISER1 = BIT(63 - 32);
  REG(0x400e1904) = 0x0fff107f;
  __asm volatile("wfi");
  printf(", then %u ms\n", (unsigned) (rtems_clock_get_uptime_nanoseconds() / 1000000));

  volatile uint8_t lock = 0;
  printf("store %u", (unsigned) __STREXB(__LDREXB(&lock) + 1, &lock));
  __LDREXB(&lock);
  lock = 5;
  printf(", after a change %u\n", (unsigned) __STREXB(2, &lock));
  printf("%x %x %d %d %d\n", (unsigned) __REV16(0x11223344), (unsigned) __RBIT(1), __CLZ(0),
         (int) __SSAT(-200, 8), (int) __USAT(300, 8));
  exit(0);
}
