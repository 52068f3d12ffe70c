import { NS_PER_MS } from '../../src/clock/clock.js';
import type { Command } from '../../src/shell/command.js';
import { commandNames } from '../../src/shell/editor/completion.js';
import { EVERYONE } from '../stock.js';

function formatDuration(ms: number): string {
  const digits = (value: number, count: number): string => String(Math.floor(value)).padStart(count, '0');
  const seconds = ms / 1000;
  return `${digits(seconds / 3600, 1)}:${digits((seconds / 60) % 60, 2)}:${digits(seconds % 60, 2)}.${digits(ms % 1000, 3)}`;
}

export const time: Command = {
  name: 'time',
  topic: 'misc',
  summary: "run a command, and print how much of the target's time it took",
  usage: 'COMMAND [WORD...]',
  examples: ['time sleep 1'],
  complete: { COMMAND: commandNames },
  stock: true,
  raw: true,
  mode: EVERYONE,
  *run(shell, { words }) {
    const { clock } = shell.target;
    const startNs = clock.nowNs;
    const status = words.length > 0 ? yield* shell.invoke(words) : 0;
    shell.warn(`time: ${formatDuration((clock.nowNs - startNs) / NS_PER_MS)}`);
    return status;
  },
};
