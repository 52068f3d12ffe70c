/* For an application, each byte takes its time on the bus. */
#include "registers.h"

#define TWIHS(offset) REG(0x40018000 + (offset))
#define CR TWIHS(0x00)
#define MMR TWIHS(0x04)
#define IADR TWIHS(0x0c)
#define SR TWIHS(0x20)
#define RHR TWIHS(0x30)
#define THR TWIHS(0x34)

enum { START = BIT(0), STOP = BIT(1) };
enum { TXCOMP = BIT(0), RXRDY = BIT(1), TXRDY = BIT(2), NACK = BIT(8) };
enum { ONE_BYTE_ADDRESS = BIT(8), READ = BIT(12) };

static void wait_for(uint32_t flag)
{
  while (!(SR & flag)) {
  }
}

static rtems_task Init(rtems_task_argument argument)
{
  MMR = 0x49 << 16;
  uint64_t began = rtems_clock_get_uptime_nanoseconds();
  THR = 0;
  printf("NACK at once: %d\n", (SR & NACK) != 0);
  wait_for(NACK);
  printf("NACK after %d periods\n", (int) ((rtems_clock_get_uptime_nanoseconds() - began) / 10000));

  MMR = 0x57 << 16 | ONE_BYTE_ADDRESS;
  IADR = 8;
  THR = 'o';
  wait_for(TXRDY);
  CR = STOP;
  THR = 'k';
  wait_for(TXCOMP);
  rtems_task_wake_after(2);

  MMR |= READ;
  CR = START;
  wait_for(RXRDY);
  CR = STOP;
  /* The clock is held low, so a late reader loses nothing. */
  rtems_task_wake_after(1);
  putchar(RHR);
  wait_for(RXRDY);
  putchar(RHR);
  wait_for(TXCOMP);
  printf("\nanother byte: %d\n", (SR & RXRDY) != 0);
  exit(0);
}
