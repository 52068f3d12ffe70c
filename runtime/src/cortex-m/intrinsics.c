/* The Cortex-M instructions that CMSIS writes in assembly. */
#include <rtems.h>
#include <rtems/counter.h>
#include <rtems/score/isrlevel.h>
#include <virtems/calls/cortex-m.h>
#include <virtems/cortex-m.h>

#define ICSR (*(volatile uint32_t *) 0xe000ed04)
#define VECTACTIVE 0x1ff
#define SYSTICK_EXCEPTION 15
/* The BASEPRI with which RTEMS switches interrupts off. */
#define RTEMS_BASEPRI 0x80

static _Thread_local struct {
  bool open;
  uint32_t value;
} monitor;

void __virtems_wait_for_interrupt(void)
{
  uint32_t count = __virtems_wake_count();

  while (__virtems_wake_count() == count) rtems_counter_delay_nanoseconds(__virtems_time_to_doze());
}

uint8_t __CLZ(uint32_t value)
{
  return value == 0 ? 32 : __builtin_clz(value);
}

static int64_t clamp(int64_t value, int64_t lowest, int64_t highest)
{
  return value < lowest ? lowest : value > highest ? highest : value;
}

int32_t __SSAT(int32_t value, uint32_t bits)
{
  int64_t limit = INT64_C(1) << (bits - 1);
  return clamp(value, -limit, limit - 1);
}

uint32_t __USAT(int32_t value, uint32_t bits)
{
  return clamp(value, 0, (INT64_C(1) << bits) - 1);
}

static uint32_t load(const volatile void *address, int bytes)
{
  if (bytes == 1) return *(const volatile uint8_t *) address;
  return bytes == 2 ? *(const volatile uint16_t *) address : *(const volatile uint32_t *) address;
}

uint32_t __virtems_load_exclusive(const volatile void *address, int bytes)
{
  monitor.open = true;
  return monitor.value = load(address, bytes);
}

/* It fails when someone has changed the value since the load. */
uint32_t __virtems_store_exclusive(uint32_t value, volatile void *address, int bytes)
{
  uint32_t seen = monitor.value;
  if (!monitor.open) return 1;
  monitor.open = false;
  if (bytes == 1) return !__sync_bool_compare_and_swap((volatile uint8_t *) address, seen, value);
  if (bytes == 2) return !__sync_bool_compare_and_swap((volatile uint16_t *) address, seen, value);
  return !__sync_bool_compare_and_swap((volatile uint32_t *) address, seen, value);
}

void __CLREX(void)
{
  monitor.open = false;
}

uint32_t __get_PRIMASK(void)
{
  return _ISR_Get_level() != 0;
}

void __set_PRIMASK(uint32_t mask)
{
  _ISR_Set_level(mask & 1);
}

uint32_t __get_BASEPRI(void)
{
  return __get_PRIMASK() ? RTEMS_BASEPRI : 0;
}

void __set_BASEPRI(uint32_t priority)
{
  __set_PRIMASK((priority & 0xff) != 0);
}

void __set_BASEPRI_MAX(uint32_t priority)
{
  if (priority & 0xff) __set_PRIMASK(1);
}

/* A timer's routine runs in the clock's interrupt. */
uint32_t __get_IPSR(void)
{
  if (!rtems_interrupt_is_in_progress()) return 0;
  uint32_t active = ICSR & VECTACTIVE;
  return active ? active : SYSTICK_EXCEPTION;
}
