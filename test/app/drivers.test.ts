import fs from 'node:fs';
import { expect, test } from 'vitest';
import { boot } from '../../src/index.js';
import { needsCompiler, testFolder } from '../support/app.js';
import { projectPath } from '../support/programs.js';
import { Client, listening } from '../support/server.js';

testFolder('test/app/drivers');
testFolder('examples/driver');

test("the manual's C is the example's", () => {
  const source = ['lm75.c', 'init.c']
    .map((name) => fs.readFileSync(projectPath('examples/driver', name), 'utf8'))
    .join('');
  const blocks = [
    ...fs.readFileSync(projectPath('docs/drivers.md'), 'utf8').matchAll(/^```c\n([^]*?)^```/gm),
  ];
  expect(blocks.length).toBeGreaterThan(1);
  for (const [, block] of blocks) expect(source).toContain(block);
});

test('a command that makes its terminal raw gets one key, with no echo', async (context) => {
  needsCompiler(context);
  const { port } = await listening({ app: [projectPath('test/app/drivers/terminals.c')], clock: 'real' });
  const client = await Client.open(port);
  client.send('key\rq');
  expect(await client.prompt()).toMatch(/terminal: 0\s+got 113\s/);
});

test('whoever waits in a built-in driver that steps aside gets an error', async (context) => {
  needsCompiler(context);
  const target = await boot({ app: [projectPath('test/app/drivers/own-buses.c')] });
  const [reader, other] = [await target.session(), await target.session()];
  const reading = reader.run('cat /dev/spi-0.serial-0');
  await other.run('own');
  expect((await reading).output).toContain('No such device');
  await target.close();
});
