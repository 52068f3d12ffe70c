import type { Job } from '../../src/base/job.js';
import type { Shell } from '../../src/shell/shell.js';

/** Standard input is a person, who can be asked. */
export function isInteractive(shell: Shell): boolean {
  return shell.stdin === shell.terminal;
}

/** Asks, and takes a line that starts with `y` for yes. */
export function* confirm(shell: Shell, question: string): Job<boolean> {
  yield* shell.write(question);
  const [first] = yield* shell.read(1);
  for (let byte = first; byte !== undefined && byte !== 0x0a; [byte] = yield* shell.read(1)) yield;
  return first === 0x79 || first === 0x59;
}
