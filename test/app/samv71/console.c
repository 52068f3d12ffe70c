/* USART1 is the console. DMA fills a ring from it, and RXRDY's short pulse still interrupts. */
#include "registers.h"

#define USART(offset) REG(0x40028000 + (offset))
#define XDMAC(offset) REG(0x40078000 + (offset))
#define RING 4

static char ring[RING];
static uint32_t descriptor[9];
static unsigned next;

static void put(char character)
{
  while (!(USART(0x14) & BIT(1))) {
  }
  USART(0x1c) = character;
}

static void echo(void *argument)
{
  for (; (uintptr_t) &ring[next] != XDMAC(0x64); next = (next + 1) % RING)
    put(ring[next] == '\n' ? '\n' : ring[next] & ~0x20);
}

static rtems_task Init(rtems_task_argument argument)
{
  /* A descriptor of view 3 that leads to itself: RING microblocks of one byte, on request 10. */
  descriptor[0] = (uintptr_t) descriptor;
  descriptor[1] = 0x1f << 24 | 1;
  descriptor[2] = (uintptr_t) &USART(0x18);
  descriptor[3] = (uintptr_t) ring;
  descriptor[4] = 10 << 24 | 2 << 18 | 1;
  descriptor[5] = RING - 1;
  PMC_PCER1 = BIT(58 - 32);
  XDMAC(0x68) = (uintptr_t) descriptor;
  XDMAC(0x6c) = 0x1f;
  XDMAC(0x1c) = 1;

  rtems_interrupt_handler_install(14, "USART1", RTEMS_INTERRUPT_UNIQUE, echo, NULL);
  USART(0x08) = BIT(0);
  USART(0x00) = BIT(4);
  REG(0x400e0c00) = 0x500;
  rtems_task_exit();
}
