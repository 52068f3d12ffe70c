import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readHostText } from '../../src/base/host-files.js';
import { parseTranscript } from '../../src/testing/transcript/parser.js';
import { describeFailures } from '../../src/testing/transcript/report.js';
import { runTranscript } from '../../src/testing/transcript/runner.js';
import { needsPrograms, projectPath, scratch, virtems } from './programs.js';

export const needsCompiler = (context) => needsPrograms(context, 'clang', 'wasm-ld');

/** A configuration, `spawn(name, priority, entry)` and the usual headers. A program adds `Init`. */
export const SETUP = `#include "${projectPath('test/support/setup.h')}"\n`;

/** Saves one line of SETUP and then the source as app.c, so the source's first line is line 2. */
export function sourceFile(context, source, name = 'app.c') {
  needsCompiler(context);
  return path.join(scratch({ [name]: SETUP + source }), name);
}

/** `virtems run --app` on that source: `status`, `stdout` and `stderr`. */
export function runC(context, source, ...args) {
  return virtems(['run', '--app', 'app.c', ...args], { cwd: path.dirname(sourceFile(context, source)) });
}

/** A test for each transcript (.txt) in the folder, and for each program that has its output (.out) beside it. */
export function testFolder(folder) {
  const names = fs.readdirSync(projectPath(folder));
  const outputOf = (name) => name.replace(/\.(c|cpp)$/, '.out');
  for (const name of names) {
    const file = path.join(folder, name);
    if (name.endsWith('.txt')) {
      test(name, async (context) => {
        needsCompiler(context);
        const result = await runTranscript(parseTranscript(readHostText(file), file), { timeoutMs: 100_000 });
        expect(describeFailures(file, result).join('\n')).toBe('');
      });
    } else if (outputOf(name) !== name && names.includes(outputOf(name))) {
      test(name, (context) => {
        needsCompiler(context);
        const { status, stdout, stderr } = virtems(['run', '--app', name], { cwd: projectPath(folder) });
        expect(stdout).toBe(fs.readFileSync(projectPath(folder, outputOf(name)), 'utf8'));
        expect(status, stderr).toBe(0);
      });
    }
  }
}
