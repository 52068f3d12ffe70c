import type { RegisterDeclaration } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import { addInterruptMask } from '../interrupt-mask.js';
import { WriteProtection } from '../write-protection.js';

export const PARITIES = ['EVEN', 'ODD', 'SPACE', 'MARK', 'NO'];
export const ChannelMode = { NORMAL: 0, AUTOMATIC: 1, LOCAL_LOOPBACK: 2, REMOTE_LOOPBACK: 3 } as const;

const UART_COMMANDS = { RSTRX: 2, RSTTX: 3, RXEN: 4, RXDIS: 5, TXEN: 6, TXDIS: 7, RSTSTA: 8 };
const USART_COMMANDS = { ...UART_COMMANDS, STTTO: 11, RETTO: 15 };
const UART_FLAGS = { RXRDY: 0, TXRDY: 1, OVRE: 5, FRAME: 6, PARE: 7, TXEMPTY: 9 };
const USART_FLAGS = { ...UART_FLAGS, TIMEOUT: 8 };

const COMMON_MODES = {
  PAR: { bits: [11, 9], values: PARITIES },
  CHMODE: { bits: [15, 14], values: Object.keys(ChannelMode) },
} as const;
const UART_MODES = { FILTER: 4, ...COMMON_MODES, BRSRCCK: 12 };
const USART_MODES = {
  USART_MODE: { bits: [3, 0], values: ['NORMAL', 'RS485', 'HW_HANDSHAKING', 'MODEM'] },
  USCLKS: { bits: [5, 4], values: ['MCK', 'DIV', 'PCK', 'SCK'] },
  CHRL: { bits: [7, 6], values: ['5_BIT', '6_BIT', '7_BIT', '8_BIT'] },
  SYNC: 8,
  ...COMMON_MODES,
  NBSTOP: { bits: [13, 12], values: ['1_BIT', '1_5_BIT', '2_BIT'] },
  MODE9: 17,
  CLKO: 18,
  OVER: 19,
  FILTER: 28,
} as const;

/** A UART has only some of a USART's fields, so each may be missing. */
export type Fields = Partial<Record<string, number>>;

/** What the registers ask of the machine behind them. */
export interface UartMachine {
  control(commands: Fields): void;
  transmit(byte: number): void;
  formatChanged(): void;
}

export type UartRegisters = ReturnType<typeof declareRegisters>;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the field names are inferred
export function declareRegisters(bank: RegisterBank, machine: UartMachine, isUsart: boolean) {
  const protection = new WriteProtection(isUsart ? 0x555341 : 0x554152);
  if (isUsart) protection.declare(bank);
  else protection.declareMode(bank);
  const setting = (offset: number): Pick<RegisterDeclaration, 'allowWrite' | 'afterWrite'> => ({
    allowWrite: () => protection.allows(offset),
    afterWrite: () => machine.formatChanged(),
  });

  const flags = isUsart ? USART_FLAGS : UART_FLAGS;
  const SR = bank.add<string>(isUsart ? 'CSR' : 'SR', 0x14, {
    summary: 'status',
    access: 'ro',
    fields: flags,
  });
  if (isUsart) bank.add('TTGR', 0x28, { summary: 'time guard (only stored)', fields: { TG: [7, 0] } });
  return {
    SR,
    IMR: addInterruptMask(bank, 0x08, flags, SR),
    CR: bank.add<string>('CR', 0x00, {
      summary: 'control',
      access: 'wo',
      fields: isUsart ? USART_COMMANDS : UART_COMMANDS,
      afterWrite: (commands) => machine.control(commands),
    }),
    MR: bank.add<string>('MR', 0x04, {
      summary: 'mode',
      fields: isUsart ? USART_MODES : UART_MODES,
      ...setting(0x04),
    }),
    RHR: bank.add('RHR', 0x18, {
      summary: 'receive holding',
      access: 'ro',
      fields: { RXCHR: [7, 0] },
      afterRead: () => SR.set({ RXRDY: false }),
    }),
    THR: bank.add('THR', 0x1c, {
      summary: 'transmit holding',
      access: 'wo',
      fields: { TXCHR: [7, 0] },
      afterWrite: ({ TXCHR }) => machine.transmit(TXCHR),
    }),
    BRGR: bank.add<string>('BRGR', 0x20, {
      summary: 'baud rate generator',
      fields: isUsart ? { CD: [15, 0], FP: [18, 16] } : { CD: [15, 0] },
      ...setting(0x20),
    }),
    RTOR: isUsart
      ? bank.add('RTOR', 0x24, {
          summary: 'receiver timeout, in bits',
          fields: { TO: [16, 0] },
          ...setting(0x24),
        })
      : undefined,
  };
}
