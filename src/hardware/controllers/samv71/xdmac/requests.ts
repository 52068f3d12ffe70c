import { vectorsOf } from '../../../interrupt-lines.js';
import { registerBlocks } from '../../../registers/register-block.js';
import type { Circuit } from '../../../unit.js';

type Source = readonly [transmitId: number, status: string, transmitFlag: string, receiveFlag: string];

const spi = (id: number): Source => [id, 'SR', 'TDRE', 'RDRF'];
const serial = (id: number, status = 'SR'): Source => [id, status, 'TXRDY', 'RXRDY'];

/** The modelled peripherals that ask for DMA. The PERID for receiving follows that for transmitting. */
const SOURCES: Readonly<Record<string, Source>> = {
  SPI0: spi(1),
  SPI1: spi(3),
  QSPI: spi(5),
  USART0: serial(7, 'CSR'),
  USART1: serial(9, 'CSR'),
  USART2: serial(11, 'CSR'),
  TWIHS0: serial(14),
  TWIHS1: serial(16),
  TWIHS2: serial(18),
  UART0: serial(20),
  UART1: serial(22),
  UART2: serial(24),
  UART3: serial(26),
  UART4: serial(28),
};

export interface RequestLine {
  isAsserted(): boolean;
  /** DMA is about to clear the flag. If it interrupts too, the NVIC keeps that pulse pending. */
  acknowledge(): void;
}

/** The line of a PERID, if its peripheral is on the board. `changed` follows the peripheral's registers. */
export function connectRequest(board: Circuit, id: number, changed: () => void): RequestLine | undefined {
  const [name, source] =
    Object.entries(SOURCES).find(([, [first]]) => id === first || id === first + 1) ?? [];
  const block = registerBlocks(board.memory).find((other) => other.name === name);
  const status = source && block?.bank.named(source[1]);
  if (!block || !status) return undefined;
  const flag = id === source[0] ? source[2] : source[3];
  const [vector] = vectorsOf(block.node);
  block.bank.changed.on(changed);
  return {
    isAsserted: () => !block.whyAbsent && status.isSet(flag),
    acknowledge() {
      const { interrupts } = board;
      if (block.interrupting && interrupts.peek(vector).enabled)
        interrupts.configure(vector, { raised: true });
    },
  };
}
