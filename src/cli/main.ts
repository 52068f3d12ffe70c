import { UserError, VerbatimError } from '../base/errors.js';
import { printable } from '../base/text.js';
import { runCommandLine } from './program.js';
import { USAGE_STATUS } from './values.js';

/** For lib/index.js, which shares this bundle. */
export function library(): Promise<unknown> {
  return import('../index.js');
}

/** For the launcher, before it saves the compiled code. */
export async function rehearse(): Promise<void> {
  await (await import('./rehearsal.js')).rehearseStart();
}

/** Runs the command line, and returns the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    return await runCommandLine(args);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const message = error.message.split('\n').map(printable).join('\n');
    process.stderr.write(`${error instanceof VerbatimError ? '' : 'virtems: '}${message}\n`);
    if (error.hint !== undefined && process.stderr.isTTY)
      process.stderr.write(`hint: ${printable(error.hint)}\n`);
    return USAGE_STATUS;
  }
}
