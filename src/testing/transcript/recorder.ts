import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../base/errors.js';
import { onHostFile } from '../../base/host-files.js';
import { limits } from '../../base/limits.js';
import { toBytes } from '../../base/text.js';
import type { ShellService } from '../../shell/service.js';
import { INTERRUPTED_STATUS } from '../../shell/dialogue.js';
import type { Session } from '../../shell/session.js';
import { asList, type TargetOptions } from '../../system/options.js';
import { movePath } from './options.js';
import { outputLines } from './patterns.js';
import { literalLine } from './writer.js';

/** The options that decide what a session sees. A replay uses its own clock, and writes nothing on the host. */
const REPLAYED_OPTIONS = [
  'board',
  'overlay',
  'image',
  'mount',
  'app',
  'cflags',
  'speed',
  'config',
  'define',
  'include',
  'bootargs',
  'plugin',
] as const;

export function optionsLine(options: TargetOptions, folder: string): string {
  const quote = (word: string): string => (/[\s"]|^$/.test(word) ? `"${word.replaceAll('"', '\\"')}"` : word);
  const replayed = { ...options, mount: asList(options.mount).map((mount) => mount.replace(/:rw$/, '')) };
  const fromFolder = (file: string): string => path.relative(folder, file) || '.';
  const words = REPLAYED_OPTIONS.flatMap((name) =>
    asList<unknown>(replayed[name]).map(
      (value) => `--${name} ${quote(movePath(name, String(value), fromFolder))}`,
    ),
  );
  if (options.strict) words.push('--strict');
  if (options.clock === 'manual') words.push('--clock manual');
  return words.length > 0 ? `@options ${words.join(' ')}\n` : '';
}

/** Calls `save` with each line of a session and its output. A login comes before any line, so it is never seen. */
function watch(session: Session, save: (text: string) => void): void {
  let typed: string | undefined;
  let output: Uint8Array[] = [];
  let outputBytes = 0;
  let keysAtStart = 0;
  const finish = (status?: number): void => {
    if (typed === undefined) return;
    const lines = outputLines(Buffer.concat(output).toString()).map(literalLine);
    if (outputBytes > limits.recordedOutputBytes) lines.splice(-1, 1, '...');
    // Keys that were pressed while it ran cannot be replayed, so such a command is kept as a comment.
    const unattended = status !== INTERRUPTED_STATUS && session.terminal.keysTaken === keysAtStart;
    const repeatable = status !== undefined && unattended;
    const block = [typed, ...lines, ...(status && repeatable ? [`@status ${status}`] : [])];
    save(block.map((line) => `${repeatable ? '' : '## '}${line}\n`).join(''));
    [typed, output, outputBytes] = [undefined, [], 0];
  };
  session.dialogue.lineStarted.on(({ prompt, line }) => {
    typed = line.trim() === '' ? undefined : prompt + line;
    keysAtStart = session.terminal.keysTaken;
  });
  session.terminal.printed.on((data) => {
    if (typed === undefined || outputBytes > limits.recordedOutputBytes) return;
    output.push(Buffer.from(toBytes(data)));
    outputBytes += data.length;
  });
  session.dialogue.lineDone.on(finish);
  session.closed.on(() => finish());
}

/** Saves every session that runs a command as `session-NNN.txt`, and never over an earlier one. */
export function recordSessions(
  shells: ShellService,
  folder: string,
  options: TargetOptions,
  warn: (message: string) => void,
): void {
  onHostFile(folder, () => fs.mkdirSync(folder, { recursive: true }));
  const header = optionsLine(options, folder);
  let number = 0;
  const createFile = (): string => {
    let file: string;
    do file = path.join(folder, `session-${String(++number).padStart(3, '0')}.txt`);
    while (fs.existsSync(file));
    onHostFile(file, () => fs.writeFileSync(file, header, { flag: 'wx' }));
    return file;
  };
  shells.opened.on((session) => {
    let file: string | undefined;
    let failed = false;
    watch(session, (text) => {
      try {
        if (!failed) fs.appendFileSync((file ??= createFile()), text);
      } catch (error) {
        failed = true;
        warn(`recording stopped: ${messageOf(error)}`);
      }
    });
  });
}
