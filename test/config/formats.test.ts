import fs from 'node:fs';
import fc from 'fast-check';
import prettier from 'prettier';
import { expect, test } from 'vitest';
import { composeApplication } from '../../src/config/application.js';
import { formatHeader } from '../../src/config/header.js';
import { formatIni } from '../../src/config/ini.js';
import { options } from '../../src/config/options/index.js';
import type { Option } from '../../src/config/options/option.js';
import { describeRange } from '../../src/config/values.js';
import { projectPath } from '../support/programs.js';
import { check } from '../support/property.js';
import { defines, read } from './support.js';

const readIni = (text: string) => read(text, { name: 'configuration.ini' });

test('a header has only what differs from the defaults, in current spellings', () => {
  const source = `#define N 2\n${defines('TICKS_PER_TIMESLICE 25 * N', 'SMP_MAXIMUM_PROCESSORS N', 'MAXIMUM_TASKS sizeof(t)', 'FILESYSTEM_ALL')}`;
  expect(formatHeader(read(source).settings).match(/^#.*/gm)).toEqual([
    '#define CONFIGURE_MAXIMUM_PROCESSORS 2',
    '#define CONFIGURE_MAXIMUM_TASKS sizeof(t)',
    '#define CONFIGURE_FILESYSTEM_ALL',
  ]);
});

test('headers and INI files read back the same', () => {
  const textOf = ({ type, range = [0, 0] }: Option) =>
    ({
      flag: fc.constant(''),
      integer: fc.integer({ min: range[0], max: Math.min(range[1], 9000) }).map(String),
      maximum: fc.constantFrom('0', '8', 'rtems_resource_unlimited(8)', 'rtems_resource_unlimited(3)'),
      name: fc.integer({ min: 0, max: 0xffffffff }).map(String),
      word: fc.constant('simple-smp'),
      text: fc.constantFrom('A, { .fatal = f }', `"*/ ;#", ';'`, `${'LONG_NAME, '.repeat(12)}LAST`),
    })[type];
  const entry = fc
    .constantFrom(...options)
    .chain((option) => textOf(option).map((text) => [option.name, text] as const));
  check(
    fc.property(fc.array(entry, { maxLength: 25, size: 'max' }), (entries) => {
      const { settings, configuration } = composeApplication(new Map(entries), 'edited');
      for (const again of [read(formatHeader(settings)), readIni(formatIni(settings.changes()))]) {
        expect(again.configuration).toEqual({ ...configuration, file: expect.anything() });
        expect(again.settings.changes()).toEqual(settings.changes());
      }
    }),
    { numRuns: 200 },
  );
});

test("INI files from Python's configparser and from people", () => {
  const { configuration, problems } = readIni(
    [
      '[Section 1]',
      'configure_maximum_tasks = 4 ; workers',
      'configure_extra_task_stacks: (2 *',
      '\tRTEMS_MINIMUM_STACK_SIZE)',
      '  maximum_barriers="3"',
      '# a comment',
      'configure_dirty_memory = True',
      'configure_stack_checker_enabled = False',
      'configure_executive_ram_size =',
      'configure_maximum_taks = 1',
    ].join('\r\n'),
  );
  expect(configuration).toMatchObject({
    maximums: { tasks: { count: 4 }, barriers: { count: 3 } },
    workspaceBytes: 5 * 4112 + 8192 + 16,
    freeMemoryByte: 0xcf,
    stackChecker: false,
  });
  expect(problems).toEqual([
    expect.stringMatching(/^configuration.ini:10: warning: .*did you mean CONFIGURE_MAXIMUM_TASKS/),
  ]);
});

test.for([
  ['[a]\nwhat is this', 'configuration.ini:2: error: expected NAME = VALUE, a [section] or a comment'],
  [
    'dirty_memory = maybe',
    "configuration.ini:1: error: CONFIGURE_DIRTY_MEMORY is true or false, not 'maybe'",
  ],
  [
    'maximum_tasks = 1 /* ',
    'configuration.ini:1: error: CONFIGURE_MAXIMUM_TASKS: this comment is never closed',
  ],
])('a bad INI file: %j', ([text, problem]) => {
  expect(readIni(text).problems).toEqual([problem]);
});

test('any INI text gives diagnostics and no crash', () => {
  const words = [
    '\n',
    ' ',
    '=',
    ':',
    '[',
    ']',
    ';',
    '"',
    '\\',
    '(',
    '/*',
    '1',
    'true',
    'maximum_tasks',
    'scheduler',
    '__proto__',
  ];
  check(
    fc.property(fc.array(fc.constantFrom(...words), { maxLength: 20, size: 'max' }), (heap) => {
      expect(readIni(heap.join('')).problems.join('\n')).toMatch(/^(configuration.ini:\d+: .*\n?)*$/);
    }),
  );
});

test('saving an INI file keeps what the user wrote around the values', () => {
  const previous =
    '; mine\n[System]\nticks_per_timeslice = 5 ; short\nmaximum_processors = 2\ncolour = red\nmaximum_tasks = 1\n';
  const values = {
    CONFIGURE_TICKS_PER_TIMESLICE: '5',
    CONFIGURE_MAXIMUM_TASKS: '2',
    CONFIGURE_DIRTY_MEMORY: '',
  };
  expect(formatIni(new Map(Object.entries(values)), previous)).toBe(
    '; mine\n[System]\nticks_per_timeslice = 5 ; short\ncolour = red\nCONFIGURE_MAXIMUM_TASKS = 2\n\n[Memory]\nCONFIGURE_DIRTY_MEMORY = true\n',
  );
});

test('the manual lists the option table; `vitest run -u` rewrites it', async () => {
  const describe = (option: Option) => {
    const { name, formerly, help, effect = 'Only with `--app`.', default: fallback, type } = option;
    const shown =
      typeof fallback === 'string' ? `\`${fallback}\`` : (fallback ?? (type === 'flag' ? 'off' : 'not set'));
    const spellings = formerly ? `<br>formerly \`${formerly}\`` : '';
    return `| \`${name}\`${spellings} | ${shown} | ${describeRange(option)} | ${help} | ${effect} |`;
  };
  const tables = [...new Set(options.map(({ group }) => group))].flatMap((group) => [
    `\n### ${group}\n\n| Option | Default | Range | Meaning | With \`--config\` |\n|-|-|-|-|-|`,
    ...options.filter((option) => option.group === group).map(describe),
  ]);
  const file = projectPath('docs/configuration.md');
  const page = fs
    .readFileSync(file, 'utf8')
    .replace(/(<!-- options -->)[^]*(<!-- end -->)/, `$1\n${tables.join('\n')}\n\n$2`);
  await expect(
    await prettier.format(page, { ...(await prettier.resolveConfig(file)), parser: 'markdown' }),
  ).toMatchFileSnapshot(file);
});
