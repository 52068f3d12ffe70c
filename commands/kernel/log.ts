import type { Job } from '../../src/base/job.js';
import { printable } from '../../src/base/text.js';
import type { Command } from '../../src/shell/command.js';
import type { LogLine } from '../../src/target/log.js';

function format({ tick, source, text }: LogLine): string {
  return `${tick} ${printable(source)}: ${text.split('\t').map(printable).join('\t')}`;
}

export const log: Command = {
  name: 'log',
  topic: 'kernel',
  summary: 'show what tasks and timers printed, with the tick',
  usage: '[NAME...]',
  options: {
    '-f, --follow': 'go on with new lines until Ctrl-C',
    '-n COUNT': 'only the last COUNT lines',
    '-c, --clear': 'empty the log afterwards',
  },
  examples: ['log', 'log -f T1'],
  complete: { NAME: ({ target }) => new Set(Array.from(target.log.lines, ({ source }) => source)) },
  *run(shell, args): Job {
    const { lines, added } = shell.target.log;
    const sources = new Set(args.list('NAME'));
    const wanted = ({ source }: LogLine): boolean => sources.size === 0 || sources.has(source);
    const matching = [...lines].filter(wanted);
    const first = Math.max(matching.length - args.integer('-n', { fallback: Infinity }), 0);
    const shown = matching.slice(first).map(format);
    if (lines.dropped > 0 && !args.has('-n')) shown.unshift(`(${lines.dropped} earlier lines dropped)`);
    if (args.has('-c')) lines.clear();
    if (!args.has('-f')) return yield* shell.writeLines(shown);
    // Nothing may run between the old lines and the new, or some would be missed.
    shell.printLines(shown);
    yield* shell.follow(added, (line) => (wanted(line) ? format(line) : undefined), {
      description: 'a line in the log',
    });
  },
};
