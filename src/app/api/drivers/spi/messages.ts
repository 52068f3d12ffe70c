// Between `struct spi_ioc_transfer` and the parts of a message on the board's buses.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { limits } from '../../../../base/limits.js';
import type { SpiTransfer } from '../../../../hardware/buses/spi/transfer.js';
import type { Application } from '../../../application.js';
import type { Memory } from '../../../memory.js';
import { struct } from '../../../struct.js';
import { withScratch } from '../support.js';

export const SPI_MODE = { CLOCK: 0x3, LSB_FIRST: 0x8, LOOP: 0x20, NO_CS: 0x40 } as const;

export const partLayout = struct({
  received: 'u32',
  sent: 'u32',
  length: 'u32',
  speedHz: 'u32',
  delayUs: 'u16',
  bitsPerWord: 'u8',
  deselect: 'u8',
  receiveLines: 'u8',
  sendLines: 'u8',
  mode: 'u32',
  select: 'u8',
});

/** What the bus is set to. It counts where a part says 0. */
type Defaults = Record<'speedHz' | 'maxSpeedHz' | 'bitsPerWord' | 'lsbFirst', number>;

/** Runs an application's message on one of the board's buses. */
export function* transferFromC(
  memory: Memory,
  [first, count]: readonly [number, number],
  defaults: Defaults,
  transfer: (parts: readonly SpiTransfer[]) => Job<Uint8Array[]>,
): Job {
  const parts = Array.from({ length: count }, (_, index) =>
    partLayout.read(memory, first + index * partLayout.bytes),
  );
  const isTooLong = parts.reduce((sum, { length }) => sum + length, 0) > limits.applicationTransferBytes;
  if (isTooLong || parts.some(({ speedHz }) => speedHz > defaults.maxSpeedHz)) throw new PosixError('EINVAL');
  const replies = yield* transfer(
    parts.map(({ sent, length, mode, ...part }) => ({
      send: sent ? memory.read(sent, length) : new Uint8Array(length),
      select: mode & SPI_MODE.NO_CS ? undefined : part.select,
      mode: mode & SPI_MODE.CLOCK,
      speedHz: part.speedHz || defaults.speedHz,
      bitsPerWord: part.bitsPerWord || defaults.bitsPerWord,
      lsbFirst: Boolean(defaults.lsbFirst || mode & SPI_MODE.LSB_FIRST),
      loopback: (mode & SPI_MODE.LOOP) !== 0,
      delayUs: part.delayUs,
      deselect: part.deselect !== 0,
    })),
  );
  for (const [index, { received }] of parts.entries()) if (received) memory.write(received, replies[index]);
}

/** Runs the shell's message on an application's bus. */
export function transferInC(
  app: Application,
  parts: readonly SpiTransfer[],
  defaults: Defaults,
  transfer: (first: number, count: number) => Job,
): Job<Uint8Array[]> {
  const { memory } = app;
  const headerBytes = parts.length * partLayout.bytes;
  const totalBytes = parts.reduce((sum, { send }) => sum + 2 * send.length, headerBytes);
  return withScratch(app, totalBytes, function* (first) {
    let sent = first + headerBytes;
    const buffers = parts.map(({ send, select, mode = 0, ...part }, index) => {
      const { length } = send;
      const received = sent + length;
      const flags = (part.lsbFirst ? SPI_MODE.LSB_FIRST : 0) | (part.loopback ? SPI_MODE.LOOP : 0);
      memory.write(sent, Uint8Array.from(send));
      partLayout.write(memory, first + index * partLayout.bytes, {
        ...{ sent, received, length, select, delayUs: part.delayUs },
        speedHz: part.speedHz ?? defaults.speedHz,
        bitsPerWord: part.bitsPerWord ?? 8,
        // The shell's chip is always deselected in the end, and a driver does that only when it is asked.
        deselect: Number(part.deselect || index === parts.length - 1),
        mode: mode | flags | (select === undefined ? SPI_MODE.NO_CS : 0),
      });
      sent = received + length;
      return [received, length];
    });
    yield* transfer(first, parts.length);
    return buffers.map(([received, length]) => memory.read(received, length));
  });
}
