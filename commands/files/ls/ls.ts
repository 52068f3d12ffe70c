import type { Command } from '../../../src/shell/command.js';
import { Pipe } from '../../../src/shell/pipe.js';
import type { Shell } from '../../../src/shell/shell.js';
import { FileOutput } from '../../../src/shell/streams.js';
import { OwnerNames } from '../describe.js';
import { StockOptions } from '../options.js';
import type { Shape } from './layout.js';
import { Lister } from './lister.js';

const USAGE = 'usage: ls [-AaBbCcdFfghikLlmnopqRrSsTtuWwx1] [file ...]';

/** RTEMS never asks the terminal for its width. */
const DEFAULT_WIDTH = 80;
const MAX_WIDTH = 10_000;

function shapeOf(shell: Shell, options: StockOptions): Shape {
  const isRedirected = shell.stdout instanceof Pipe || shell.stdout instanceof FileOutput;
  return options.last('1Cglmx')?.replace('g', 'l') ?? (isRedirected ? '1' : 'C');
}

function widthOf(shell: Shell, options: StockOptions): number {
  const columns = options.has('Cmx') ? shell.environment.get('COLUMNS') : undefined;
  return columns === undefined ? DEFAULT_WIDTH : Math.min(parseInt(columns, 10) || 0, MAX_WIDTH);
}

export const ls: Command = {
  name: 'ls',
  aliases: ['dir'],
  topic: 'files',
  summary: 'list files',
  usage: '[PATH...]',
  options: {
    '-l': 'long form: mode, links, owner, group, size and time',
    '-g': 'long form without the owner',
    '-1': 'one name a line',
    '-C': 'columns filled downwards, as wide as $COLUMNS',
    '-x': 'columns filled across',
    '-m': 'names separated by commas',
    '-a': 'include names that start with a dot, as root always does',
    '-A': 'as -a, but without . and ..',
    '-R': 'list subdirectories too',
    '-d': 'list a directory itself, not what is in it',
    '-L': 'show what symbolic links point to',
    '-F': 'mark directories with /, links with @ and executables with *',
    '-p': 'mark directories with /',
    '-S': 'largest first',
    '-t': 'newest first',
    '-r': 'reverse the order',
    '-f': 'do not sort',
    '-c': 'use the time of the last change of status',
    '-u': 'use the time of the last access',
    '-T': 'show seconds and the year',
    '-n': 'show owner and group as numbers',
    '-i': 'show inode numbers',
    '-s': 'show blocks of 512 bytes',
    '-o': 'show file flags, of which RTEMS has none',
    '-h': 'keep the size column four wide',
    '-q': 'show unprintable characters as ?',
    '-B': 'show unprintable characters in octal',
    '-b': 'show unprintable characters as C escapes',
    '-w': 'show unprintable characters as they are',
    '-k': 'accepted, with no effect',
    '-W': 'accepted, with no effect',
  },
  examples: ['ls -l /dev'],
  stock: true,
  raw: true,
  *run(shell, { words }) {
    const options = new StockOptions(ls, words, USAGE);
    const shape = shapeOf(shell, options);
    const lister = new Lister(shell, {
      options,
      shape,
      width: widthOf(shell, options),
      nowMs: shell.target.clock.timeOfDayMs,
      owners: shape === 'l' && !options.has('n') ? yield* OwnerNames.read(shell.files) : new OwnerNames(),
    });
    yield* lister.listOperands(options.operands.length > 0 ? options.operands : ['.']);
    return lister.complaints.status;
  },
};
