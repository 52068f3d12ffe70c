import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { Command } from 'commander';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainServeOptions, PORT_OPTIONS } from '../../src/cli/serve-options.js';
import { addOptions, addTargetOptions, TARGET_OPTIONS } from '../../src/system/command-line.js';
import { copyPackage } from '../support/package-copy.js';
import { scratch, virtems } from '../support/programs.js';
import { check } from '../support/property.js';

test('a checkout runs its own code: after an edit, and when its pack is damaged', () => {
  const copy = scratch();
  copyPackage(copy);
  const help = () =>
    spawnSync(process.execPath, ['bin/virtems.js', 'run', '-c', 'help echo'], { cwd: copy, encoding: 'utf8' })
      .stdout;
  const pack = path.join(copy, `dist/program-${process.version}.pack`);

  expect(help()).toContain('print the words');
  const { ino } = fs.statSync(pack);
  expect(help()).toContain('print the words');
  expect(fs.statSync(pack).ino).toBe(ino);

  const source = path.join(copy, 'commands/session/echo.ts');
  fs.writeFileSync(source, fs.readFileSync(source, 'utf8').replace('print the words', 'say it'));
  expect(help()).toContain('say it');

  fs.truncateSync(pack, 100_000);
  expect(help()).toContain('say it');
});

test('packages load on a Node that cannot require an ES module', () => {
  const flag = '--no-experimental-require-module';
  const flags = process.allowedNodeEnvironmentFlags.has(flag) ? flag : '';
  const script = 'mkdos /dev/rda > /log; mkdir /m; mount -t dosfs /dev/rda /m';
  const { stdout } = virtems(['run', '-c', script], { env: { ...process.env, NODE_OPTIONS: flags } });
  expect(stdout).toBe('mounted /dev/rda -> /m\n');
});

test('plain options mean the same with commander and without', () => {
  const words = [...PORT_OPTIONS, ...TARGET_OPTIONS].flatMap(([flags]) => flags.split(/,? /));
  const word = fc.constantFrom(...words, '0', '70000', 'fast', '', '--', '--port=1');
  check(
    fc.property(fc.array(word, { maxLength: 5 }), (args) => {
      const plain = plainServeOptions(args);
      fc.pre(plain !== undefined);
      const command = addTargetOptions(addOptions(new Command().exitOverride(), PORT_OPTIONS));
      expect(plain).toEqual(command.parse(args, { from: 'user' }).opts());
    }),
    { numRuns: 300 },
  );
});
