import { PosixError } from '../../base/errno.js';
import { ctime } from '../../base/format.js';
import type { Job } from '../../base/job.js';
import { limits } from '../../base/limits.js';
import type { Shell } from '../shell.js';

const VERSION = 'virtems, a virtual RTEMS 7';

/** A greeting such as /etc/motd, if there is one that can be read. */
function* readGreeting(shell: Shell, path: string): Job<string | undefined> {
  try {
    if (shell.files.tryStat(path)?.type !== 'file') return undefined;
    return yield* shell.files.readText(path, limits.pendingOutputBytes, { uncounted: true });
  } catch (error) {
    if (error instanceof PosixError) return undefined;
    throw error;
  }
}

/** What stands before the first prompt. */
export function* greet(shell: Shell, device: string): Job {
  shell.print((yield* readGreeting(shell, '/etc/motd')) ?? '');
  shell.print(`\nRTEMS Shell on ${device}. Use 'help' to list commands.\n`);
}

/** What stands before the login prompt: /etc/issue.net on a pty and /etc/issue elsewhere, with their escapes. */
export function* loginBanner(shell: Shell, device: string): Job<string> {
  const date = `${ctime(shell.target.clock.timeOfDayMs)}\n`;
  const network = device.startsWith('/dev/pty');
  const model = shell.board.tree.root.string('model') ?? 'a virtual board';
  const escapes: Partial<Record<string, string>> = network
    ? {
        '%t': device,
        '%h': '0',
        '%D': ' ',
        '%d': date,
        '%s': 'RTEMS',
        '%m': `(${model})`,
        '%r': '7',
        '%v': VERSION,
        '%%': '%',
      }
    : {
        '@L': device,
        '@B': '0',
        '@T': date,
        '@D': date,
        '@S': 'RTEMS',
        '@V': VERSION,
        '@@': '@',
        '\\n': '\n',
        '\\r': '\r',
        '\\t': '\t',
        '\\s': ' ',
        '\\b': '\b',
        '\\f': '\f',
        '\\@': '@',
        '\\\\': '\\',
      };
  const text = yield* readGreeting(shell, network ? '/etc/issue.net' : '/etc/issue');
  if (text === undefined) return `\nWelcome to ${VERSION}\nrunning on (${model})\n`;
  return text.replace(network ? /%./g : /[@\\]./g, (escape) => escapes[escape] ?? escape);
}
