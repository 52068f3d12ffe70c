import { UserError, VerbatimError } from '../base/errors.js';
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
    process.stderr.write(`${error instanceof VerbatimError ? '' : 'virtems: '}${error.message}\n`);
    return USAGE_STATUS;
  }
}
