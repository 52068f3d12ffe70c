import { PosixError } from '../../src/base/errno.js';
import type { OpenFile } from '../../src/fs/open-file.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Command } from '../../src/shell/command.js';
import { findScript, lineEcho } from '../../src/shell/script-file.js';
import type { Shell } from '../../src/shell/shell.js';
import { FileOutput } from '../../src/shell/streams.js';
import { stockFailure, stockUnsigned } from '../stock.js';

const DEFAULT_PRIORITY = '20';
/** Ten times the least stack of an ARM board. */
const DEFAULT_STACK_BYTES = '40960';

/** RTEMS reads the numbers as unsigned, and prints them as signed. */
function describeSettings(args: Arguments): string {
  return [
    `outputFile: ${args.optional('-o') ?? 'stdout'}`,
    `taskPriority: ${stockUnsigned('Task Priority', args.optional('-p') ?? DEFAULT_PRIORITY) | 0}`,
    `stackSize: ${stockUnsigned('Stack size', args.optional('-s') ?? DEFAULT_STACK_BYTES) | 0}`,
    `taskName: ${args.optional('-t') ?? 'JOEL'}`,
  ].join('\n');
}

function openOutput(shell: Shell, path = 'stdout'): OpenFile | undefined {
  try {
    return path === 'stdout' || path === 'stderr' ? undefined : shell.files.open(path, 'w');
  } catch (error) {
    throw error instanceof PosixError
      ? stockFailure(`shell: open output ${path} failed: ${error.text}`)
      : error;
  }
}

export const joel: Command = {
  name: 'joel',
  topic: 'misc',
  summary: 'run a script in a shell of its own',
  usage: '[SCRIPT] [WORD...]',
  options: {
    '-o FILE': 'write the output to a file',
    '-v': 'print each line before it runs',
    '-p PRIORITY': 'has no effect: the script runs in the task that calls it',
    '-s SIZE': 'has no effect',
    '-t NAME': 'has no effect',
  },
  details:
    "An executable file whose first line is '#! joel' runs by its path alone. Words after SCRIPT are ignored.",
  examples: ['joel /examples/barrier.sh', 'joel -o /out.txt /examples/barrier.sh'],
  stock: true,
  *run(shell, args) {
    const settings = describeSettings(args);
    if (args.has('-v')) shell.warn(settings);
    if (!args.has('SCRIPT')) throw stockFailure('Shell: No script to execute');
    const path = findScript(shell, args.text('SCRIPT'));
    if (path === undefined) {
      // RTEMS names itself and not the script.
      const reason = shell.strict
        ? 'command not found'
        : `${args.text('SCRIPT')}: no script that can be read`;
      throw stockFailure(`${args.calledAs}: ${reason}`);
    }
    const file = openOutput(shell, args.optional('-o'));
    let script: Shell | undefined;
    try {
      script = shell.nest(file && new FileOutput(file));
      const text = yield* shell.readText(path, undefined, { uncounted: true });
      yield* script.executeScript(text, path, args.has('-v') ? lineEcho(script) : undefined);
      // RTEMS does not pass the script's status on.
      return shell.strict ? 0 : script.status;
    } finally {
      script?.release();
      file?.close();
    }
  },
};
