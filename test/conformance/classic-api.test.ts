import path from 'node:path';
import { expect, test } from 'vitest';
import { needsCompiler, testFolder } from '../support/app.js';
import { projectPath, scratch, virtems } from '../support/programs.js';
import { casesOf } from './recordings.js';

testFolder('test/conformance/c/classic');

// kernel.test.ts plays all the programs on the kernel. These show that the C API reaches it in the same way.
const EVERY_NTH = 20;

test('task programs that are played through the C API make the recorded calls', (context) => {
  needsCompiler(context);
  const player = path.join(scratch({}), 'player.wasm');
  expect(virtems(['build', '-o', player, projectPath('test/conformance/c/player.c')]).status).toBe(0);
  for (const { name, script, calls } of casesOf('kernel.jsonl').filter(
    (_, index) => index % EVERY_NTH === 0,
  )) {
    const image = scratch({ program: `${script.join('\n')}\n` });
    expect(virtems(['run', '--app', player, '--image', image]).stdout.split('\n'), name).toEqual([
      ...calls,
      '',
    ]);
  }
}, 120_000);
