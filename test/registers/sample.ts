import { Ring } from '../../src/base/ring.js';
import type { RegisterBank } from '../../src/index.js';

/** A small UART whose transmitter is wired to its receiver. It uses each part of a declaration once. */
export function buildLoopback(bank: RegisterBank): void {
  const fifo = new Ring<number>(2);
  const mode = bank.add('MR', 0x04, {
    summary: 'mode',
    reset: 0x0100,
    fields: { PAR: { bits: [1, 0], values: ['NONE', 'ODD', 'EVEN'] }, DIV: [15, 8], LOCK: 31 },
    allowWrite: (): boolean => !mode.isSet('LOCK'),
  });
  const status = bank.add('SR', 0x08, {
    summary: 'status',
    fields: {
      RXRDY: { bits: 0, access: 'ro' },
      OVRE: { bits: 1, access: 'rc' },
      SENT: { bits: 2, access: 'w1c' },
    },
    compute: (stored) => stored | Number(fifo.length > 0),
  });
  bank.add('CR', 0x00, {
    summary: 'control',
    access: 'wo',
    fields: { SWRST: 7 },
    afterWrite({ SWRST }) {
      if (SWRST) bank.reset();
    },
  });
  bank.add('RHR', 0x0c, {
    summary: 'receive holding',
    access: 'ro',
    compute: () => fifo.at(0) ?? 0,
    afterRead: () => fifo.shift(),
  });
  bank.add('THR', 0x0c, {
    summary: 'transmit holding',
    access: 'wo',
    fields: { DATA: [7, 0] },
    afterWrite({ DATA }) {
      status.set({ SENT: 1, OVRE: fifo.length === fifo.capacity });
      fifo.push(DATA);
    },
  });
  bank.add('LOW', 0x10, { summary: 'scratch', width: 2 });
  bank.add('HIGH', 0x12, { summary: 'scratch', width: 2 });
  bank.interrupting = () => status.isSet('RXRDY');
}
