import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInCommands } from '../../commands/index.js';
import { boot } from '../../src/index.js';
import { describeAction } from '../../src/shell/help.js';
import { check } from '../support/property.js';

const pathsOf = (action, path = action.name) => [
  path,
  ...(action.subcommands ?? []).flatMap((one) => pathsOf(one, `${path} ${one.name}`)),
];

test('no two commands share a name', () => {
  const names = builtInCommands.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test('every family has help with an example', () => {
  const lacking = builtInCommands.filter(
    (command) => command.subcommands && !describeAction(command.name, command, 80).includes('Examples:'),
  );
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test('no arguments make a command fail inside', async () => {
  const word = fc.constantFrom(
    ...[
      '0',
      '1',
      '-1',
      '7',
      '0x48',
      '0x57',
      '99999999999999999999',
      '4294967295',
      '1.5',
      '""',
      '__proto__',
      'constructor',
      'é€',
      '-x',
      '--',
    ],
    ...[
      '/',
      '/etc/motd',
      '/dev/null',
      '/dev/i2c-0',
      '/dev/spi-0',
      '/dev/rda',
      'can0',
      '123#00',
      'PA1',
      'LED0',
      '0@0x48',
      'SELF',
      'A',
      'in',
      'nowait',
    ],
  );
  const paths = builtInCommands.flatMap((command) => pathsOf(command));
  const line = fc
    .tuple(fc.constantFrom(...paths), fc.array(word, { maxLength: 4 }))
    .map(([path, words]) => [path, ...words].join(' '));
  await check(
    fc.asyncProperty(fc.array(line, { minLength: 10, maxLength: 10 }), async (lines) => {
      const target = await boot({ clock: 'manual' });
      let shell = await target.session();
      await shell.run('task create A 10; sem create A; barrier create A; queue create A 2 8');
      for (const text of lines.filter((text) => !/^(reset|shutdown|clock)/.test(text))) {
        if (shell.closed) shell = await target.session();
        shell.send(text);
        await new Promise(setImmediate);
        if (!shell.closed) shell.interrupt();
        expect(shell.buffer).not.toContain('internal error');
      }
      expect(target.log.filter(({ source }) => source === 'virtems')).toEqual([]);
      await target.close();
    }),
    { numRuns: 300 },
  );
});
