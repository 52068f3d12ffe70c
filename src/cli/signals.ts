import type { Machine } from '../target/machine.js';

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

/**
 * Closes the machine on a signal, which flushes its state and its waveform. Resolves when it has closed
 * for any reason: with a shell's exit status for the signal, if one was the cause.
 */
export function closeOnSignals(machine: Machine): Promise<number | undefined> {
  let status: number | undefined;
  const handlers = Object.entries(SIGNAL_NUMBERS).map(([signal, number]) => {
    const handler = (): void => {
      status = 128 + number;
      machine.close();
    };
    process.on(signal, handler);
    return () => process.off(signal, handler);
  });
  return new Promise((resolve) => {
    const finish = (): void => {
      for (const remove of handlers) remove();
      resolve(status);
    };
    if (machine.isOpen) machine.closed.on(finish);
    else finish();
  });
}
