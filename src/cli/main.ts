import { Command, CommanderError } from 'commander';
import { UserError } from '../base/errors.js';
import { run, type RunOptions } from './run.js';
import { addTargetOptions } from './target-options.js';

const USAGE_STATUS = 2;

export async function main(args: readonly string[]): Promise<number> {
  let status = 0;
  const program = new Command('virtems').exitOverride();
  addTargetOptions(
    program.command('run').argument('[script]').option('-c, --command <line>').option('-e, --errexit'),
  ).action(async (script: string, options: RunOptions) => void (status = await run(script, options)));
  try {
    await program.parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && USAGE_STATUS;
    if (!(error instanceof UserError)) throw error;
    process.stderr.write(`virtems: ${error.message}\n`);
    return USAGE_STATUS;
  }
}
