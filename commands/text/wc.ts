import type { Job } from '../../src/base/job.js';
import type { Command } from '../../src/shell/command.js';
import type { Input } from '../../src/shell/streams.js';
import { forEachChunk } from '../files/input.js';
import { forEachSource, NEWLINE } from './sources.js';

const COUNTS = ['-l', '-w', '-c'];

class Tally {
  lines = 0;
  words = 0;
  bytes = 0;
  private inWord = false;

  add(chunk: Uint8Array): void {
    this.bytes += chunk.length;
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index];
      const isBlank = byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
      if (byte === NEWLINE) this.lines++;
      if (!isBlank && !this.inWord) this.words++;
      this.inWord = !isBlank;
    }
  }
}

/** In the order of `COUNTS`. */
function* count(input: Input): Job<number[]> {
  const tally = new Tally();
  yield* forEachChunk(input, function* (chunk) {
    tally.add(chunk);
  });
  return [tally.lines, tally.words, tally.bytes];
}

export const wc: Command = {
  name: 'wc',
  topic: 'files',
  summary: 'count the lines, words and bytes of files, or of what is piped in',
  usage: '[FILE...]',
  options: { '-l': 'lines', '-w': 'words', '-c': 'bytes' },
  examples: ['ls /dev | wc -l'],
  *run(shell, args) {
    const paths = args.operands;
    const asked = COUNTS.filter((option) => args.has(option));
    const width = asked.length === 1 && paths.length <= 1 ? 0 : 7;
    const line = (counts: readonly number[], name: string): string => {
      const shown = counts.filter((_, index) => asked.length === 0 || args.has(COUNTS[index]));
      return `${shown.map((value) => `${value}`.padStart(width)).join(' ')}${paths.length > 0 ? ` ${name}` : ''}\n`;
    };
    let totals = [0, 0, 0];
    const allRead = yield* forEachSource(shell, 'wc', paths, function* (input, name) {
      const counts = yield* count(input);
      totals = totals.map((total, index) => total + counts[index]);
      yield* shell.write(line(counts, name));
    });
    if (paths.length > 1) shell.print(line(totals, 'total'));
    return Number(!allRead);
  },
};
