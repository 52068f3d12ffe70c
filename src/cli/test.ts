import fs from 'node:fs';
import path from 'node:path';
import { InputError, UserError } from '../base/errors.js';
import { onHostFile, readHostFile, writeHostFileAtomically } from '../base/host-files.js';
import { decodeText, printable } from '../base/text.js';
import type { TargetOptions } from '../system/options.js';
import { findTranscripts } from '../testing/transcript/find.js';
import { parseTranscript } from '../testing/transcript/parser.js';
import { describeFailures, type FileReport, junitXml } from '../testing/transcript/report.js';
import { type RunSetup, runTranscript } from '../testing/transcript/runner.js';
import { encodeLike, updateTranscript } from '../testing/transcript/writer.js';
import type { Address } from '../transports/listener.js';

export interface TestOptions extends TargetOptions {
  readonly target?: Address;
  readonly junit?: string;
  readonly update?: boolean;
  readonly shard?: { readonly index: number; readonly count: number };
  /** In seconds. */
  readonly timeout?: number;
  readonly user?: string;
  readonly password?: string;
}

const LABELS = { pass: 'PASS', fail: 'FAIL', error: 'ERROR', updated: 'UPDATED' } as const;
const COLOURS: Partial<Record<string, number>> = {
  PASS: 32,
  FAIL: 31,
  ERROR: 31,
  UPDATED: 33,
  '  -': 31,
  '  +': 32,
};
const CLEAR_LINE = '\r\x1b[K';

/** A line break in the file's own name is no line break of the message. */
function messageLines({ message }: UserError, file: string): string[] {
  return message.split(file).join(printable(file)).split('\n').map(printable);
}

async function testFile(
  file: string,
  setup: RunSetup,
  update: boolean,
): Promise<Omit<FileReport, 'file' | 'seconds'>> {
  try {
    if (update && file.endsWith('.md'))
      throw new InputError({ file }, 'not updated: prose would be taken for output');
    const bytes = readHostFile(file);
    const text = decodeText(bytes);
    const result = await runTranscript(parseTranscript(text, file), setup);
    if (!result.stopped && result.mismatches.length === 0) return { outcome: 'pass', lines: [] };
    if (result.stopped || !update) return { outcome: 'fail', lines: describeFailures(file, result) };
    writeHostFileAtomically(file, encodeLike(bytes, updateTranscript(text, result.mismatches)));
    return { outcome: 'updated', lines: [] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { outcome: 'error', lines: messageLines(error, file) };
  }
}

function show({ file, outcome, lines }: FileReport): void {
  const coloured = process.stdout.isTTY && !process.env.NO_COLOR;
  const paint = (text: string, colour?: number): string =>
    coloured && colour ? `\x1b[${colour}m${text}\x1b[0m` : text;
  const label = LABELS[outcome];
  const rows = [
    `${paint(label, COLOURS[label])} ${printable(file)}`,
    ...lines.map((line) => paint(line, COLOURS[line.slice(0, 3)])),
  ];
  process.stdout.write(`${process.stdout.isTTY ? CLEAR_LINE : ''}${rows.join('\n')}\n`);
}

/** `virtems test`. Returns 1 if a test failed, and 2 if a file could not be run. */
export async function test(names: readonly string[], options: TestOptions): Promise<number> {
  const {
    target: address,
    junit,
    update = false,
    shard,
    timeout,
    user,
    password = process.env.VIRTEMS_PASSWORD,
    ...target
  } = options;
  const setup = { address, target, user, password, timeoutMs: timeout && timeout * 1000 };
  const all = await findTranscripts(names);
  const files = shard ? all.sort().filter((_, index) => index % shard.count === shard.index - 1) : all;
  const reports: FileReport[] = [];
  for (const file of files) {
    const progress = `[${reports.length + 1}/${files.length}] ${printable(file)}`;
    if (process.stdout.isTTY) process.stdout.write(progress.slice(0, process.stdout.columns - 1));
    const startMs = performance.now();
    reports.push({
      file,
      ...(await testFile(file, setup, update)),
      seconds: (performance.now() - startMs) / 1000,
    });
    show(reports[reports.length - 1]);
  }
  const count = (outcome: FileReport['outcome']): number =>
    reports.filter((report) => report.outcome === outcome).length;
  process.stdout.write(
    `${count('pass')} passed, ${count('fail') + count('error')} failed${update ? `, ${count('updated')} updated` : ''}\n`,
  );
  if (junit !== undefined) {
    onHostFile(junit, () => fs.mkdirSync(path.dirname(junit), { recursive: true }));
    writeHostFileAtomically(junit, junitXml(reports));
  }
  return count('error') > 0 ? 2 : Number(count('fail') > 0);
}
