/* Drives LPI2C1 through its registers: as a polled master, with DMA, and as a slave that interrupts. */
#include "../drivers/common.h"

#include <bsp/fdt.h>
#include <bsp/imxrt.h>
#include <libfdt.h>
#include <rtems/irq-extension.h>

#define AT(type, address) (*(volatile type *) (address))
#define REG(offset) AT(uint32_t, base + (offset))

enum { MCR = 0x10, MSR = 0x14, MDER = 0x1c, MFSR = 0x5c, MTDR = 0x60, MRDR = 0x70 };
enum { SCR = 0x110, SSR = 0x114, SIER = 0x118, SCFGR1 = 0x124, SAMR = 0x140, SASR = 0x150 };
enum { STAR = 0x154, STDR = 0x160, SRDR = 0x170 };
enum { TDF = 1, RDF = 2, TAF = 8, SDF = 0x200, NDF = 0x400, RXEMPTY = 0x4000 };
enum { RECEIVE = 0x100, STOP = 0x200, START = 0x400 };
enum { DMA = 0x40070000, TCD0 = DMA + 0x1000, DMAMUX = 0x40074000 };

static uintptr_t base;
static rtems_vector_number vector;

static void queue_read(unsigned address)
{
  REG(MSR) = SDF | NDF;
  REG(MCR) = 1;
  REG(MTDR) = START | address << 1 | 1;
  REG(MTDR) = RECEIVE | 1;
  REG(MTDR) = STOP;
}

static unsigned address, took_us;
static const char *outcome;

/* After a NACK it only disables the master, and leaves the rest of the transfer in the FIFO. */
static rtems_task poll_bus(rtems_task_argument argument)
{
  unsigned began = microseconds();

  queue_read(address);
  while (!(REG(MSR) & SDF)) continue;
  took_us = microseconds() - began;
  outcome = REG(MSR) & NDF ? "refused" : "done";
  REG(MSR) = NDF;
  REG(MCR) = 0;
  rtems_task_exit();
}

COMMAND(fetch)
{
  address = strtoul(argv[1], NULL, 0);
  spawn("POLL", 10, poll_bus);
  rtems_task_wake_after(1);
  printf("%s after %u bytes' time:", outcome, took_us / 90);
  for (uint32_t word; !((word = REG(MRDR)) & RXEMPTY);) printf(" %02x", (unsigned) word);
  printf(" (%u queued)\n", (unsigned) REG(MFSR) & 7);
  return 0;
}

/* Six words in a row, with no look at the FIFO. */
COMMAND(hurry)
{
  unsigned count = 0;

  REG(MSR) = SDF;
  REG(MCR) = 1;
  REG(MTDR) = START | 0x50 << 1 | 1;
  for (int i = 0; i < 4; i++) REG(MTDR) = RECEIVE | 255;
  REG(MTDR) = STOP;
  while (REG(MSR) & RDF || !(REG(MSR) & SDF)) count += !(REG(MRDR) & RXEMPTY);
  printf("%u bytes\n", count);
  return 0;
}

COMMAND(dma)
{
  static volatile uint8_t bytes[2];

  AT(uint32_t, TCD0) = base + MRDR;
  AT(uint32_t, TCD0 + 0x08) = 1;
  AT(uint32_t, TCD0 + 0x10) = (uintptr_t) bytes;
  AT(uint16_t, TCD0 + 0x14) = 1;
  AT(uint16_t, TCD0 + 0x16) = AT(uint16_t, TCD0 + 0x1e) = sizeof bytes;
  AT(uint32_t, DMAMUX) = 1u << 31 | 48;
  AT(uint8_t, DMA + 0x1b) = 0;
  REG(MDER) = RDF;
  queue_read(0x48);
  rtems_task_wake_after(1);
  REG(MDER) = 0;
  printf("%02x %02x\n", bytes[0], bytes[1]);
  return 0;
}

/* Counts on from the last byte that it was sent, and refuses 0xee. */
static void answer(void *argument)
{
  static uint8_t next;
  uint32_t status = REG(SSR);

  if (status & RDF) next = REG(SRDR);
  if (status & TAF) REG(STAR) = status & RDF && next == 0xee;
  if (status & TDF) REG(STDR) = ++next;
}

COMMAND(slave)
{
  REG(SAMR) = 0x30 << 1;
  REG(SCFGR1) = 0xe;
  REG(SIER) = TDF | RDF | TAF;
  REG(SCR) = 1;
  return rtems_interrupt_handler_install(vector, "slave", RTEMS_INTERRUPT_UNIQUE, answer, NULL);
}

COMMAND(node)
{
  const void *tree = bsp_fdt_get();
  int bus = fdt_node_offset_by_compatible(tree, -1, "nxp,imxrt-lpi2c");
  int engine = fdt_node_offset_by_compatible(tree, -1, "fsl,imxrt-edma");

  base = (uintptr_t) imx_get_reg_of_node(tree, bus);
  vector = imx_get_irq_of_node(tree, bus, 0);
  printf("%s at %x, vector %u, enabled %d\n", (const char *) fdt_getprop(tree, bus, "rtems,path", NULL),
         (unsigned) base, (unsigned) vector, imxrt_fdt_node_is_enabled(tree, bus));
  printf("eDMA's last vector %d, then %d\n", (int) imx_get_irq_of_node(tree, engine, 16),
         (int) imx_get_irq_of_node(tree, engine, 17));
  printf("gpio2 is %s\n", fdt_get_alias(tree, "gpio2"));
  return 0;
}

static rtems_task Init(rtems_task_argument argument)
{
  ADD(node);
  ADD(fetch);
  ADD(hurry);
  ADD(dma);
  ADD(slave);
  rtems_task_exit();
}
