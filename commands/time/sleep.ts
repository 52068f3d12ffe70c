import { leadingInteger, strtoul } from '../../src/base/strtol.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import type { Command } from '../../src/shell/command.js';
import { notANumber, stockFailure } from '../stock.js';

export const sleep: Command = {
  name: 'sleep',
  topic: 'misc',
  summary: "wait for some of the target's time, up to the next tick",
  usage: 'SECONDS [NANOSECONDS]',
  examples: ['sleep 2', 'sleep 0 50000000'],
  stock: true,
  raw: true,
  *run({ kernel }, { words, calledAs }) {
    if (words.length < 1 || words.length > 2) throw stockFailure(`${calledAs}: Usage seconds [nanoseconds]`);
    if (words.some((word) => leadingInteger(word) === undefined)) {
      notANumber('Seconds', words[0]);
    }
    const [seconds, nanoseconds = 0] = words.map(strtoul);
    // nanosleep refuses these, and RTEMS's command does not look.
    if (nanoseconds >= NS_PER_SECOND) return;
    const durationNs = seconds * NS_PER_SECOND + nanoseconds;
    if (durationNs === 0) return;
    yield* kernel.sleepTicks(Math.ceil((kernel.clock.nowNs + durationNs) / kernel.tickNs) - kernel.ticks);
  },
};
