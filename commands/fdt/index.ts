import { columns } from '../../src/base/format.js';
import { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { cl, nap, rd, set, to, tst, up, wr } from './access.js';
import { apply, ld, save, uld, use } from './loading.js';
import { ls } from './ls.js';
import { aliases, dump, find, get, phandle, reg, reserved } from './queries.js';
import { fail } from './state.js';

/** In RTEMS's order, which decides what an abbreviation means. */
const stock: readonly Action[] = [ld, uld, ls, wr, rd, set, cl, up, tst, nap, to];
const subcommands = [get, reg, dump, find, phandle, aliases, reserved, save, apply, use, ...stock];

function runOption(shell: Shell, option: string): void {
  if (option[1] !== 'h' && option[1] !== 'l') fail(`unknown option: ${option}`);
  const offered = shell.strict ? stock : subcommands;
  shell.println('fdt: commands are:');
  shell.printLines(
    columns(offered.map(({ name, usage = '', summary }) => ['', `${name} ${usage}`, summary])),
  );
}

const fdt: Command = {
  name: 'fdt',
  topic: 'mem',
  stock: true,
  raw: true,
  summary: "look into device trees, and reach registers by a node's path",
  details: "The commands work on the board's own tree until another is loaded.",
  examples: ['fdt ls -r', 'fdt get / model', 'fdt find national,lm75', 'fdt reg i2c0', 'fdt dump &pioA'],
  subcommands,
  run(shell, args) {
    const [word, ...rest] = args.words;
    if (word === undefined) fail('you need to provide a command, try fdt -h');
    if (word.startsWith('-')) return runOption(shell, word);
    const action =
      stock.find(({ name }) => name.startsWith(word)) ?? fail(`command not found: ${word} (try -h)`);
    return action.run?.(shell, new Arguments(action, rest));
  },
};

export const fdtCommands: readonly Command[] = [fdt];
