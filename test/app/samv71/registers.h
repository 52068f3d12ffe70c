#include "../../support/setup.h"

#include <rtems/irq-extension.h>

#define REG(address) (*(volatile uint32_t *) (address))
#define BIT(number) (1u << (number))

#define PMC_PCER1 REG(0x400e0700)
