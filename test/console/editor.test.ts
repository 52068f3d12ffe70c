import fs from 'node:fs';
import path from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { needsPty, scratch } from '../support/programs.js';
import { keys, RunningScreen, type ScreenOptions } from '../support/running-screen.js';
import { open } from './support.js';

beforeEach(async (context) => void (await needsPty(context)));

const APPLICATION =
  '#define CONFIGURE_MAXIMUM_TASKS 4\n#define CONFIGURE_TICKS_PER_TIMESLICE 50\nint main;\n';

async function edit(file: string, files: Record<string, string> = {}, options?: ScreenOptions) {
  const cwd = scratch(files);
  const screen = await open(['config', 'edit', file], 'q quit', { cwd, ...options });
  return { screen, cwd, content: (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8') };
}

test('checks as you type, marks the change, and saves it', async () => {
  const { screen, cwd, content } = await edit('configuration.ini');
  await screen.shows(/System[^]*Time from one clock tick[^]*Default: 10000/);
  screen.type('0');
  await screen.shows('error: CONFIGURE_MICROSECONDS_PER_TICK is 0, which is out of range');
  screen.type(keys.enter);
  await screen.shows('Correct the value');
  screen.type('\x7f2 * 500', keys.enter);
  await screen.shows(/unsaved[^]*● MICROSECONDS_PER_TICK +1000 +default 10000/);
  screen.type('/dirty_m', keys.enter, ' s');
  await screen.shows('Saved configuration.ini');
  expect(screen.text).not.toContain('MAXIMUM_TASKS');
  expect(content('configuration.ini')).toBe(
    '[System]\nCONFIGURE_MICROSECONDS_PER_TICK = 2 * 500\n\n[Memory]\nCONFIGURE_DIRTY_MEMORY = true\n',
  );
  expect(fs.readdirSync(cwd)).toEqual(['configuration.ini']);
  screen.type('q');
  expect(await screen.exited).toBe(0);
  expect(screen.restored).toBe(true);
});

test('asks before dropping edits', async () => {
  const { screen, content } = await edit('my.ini', { 'my.ini': '; mine\nticks_per_timeslice = 5\n' });
  screen.type(keys.down, 'd', '\x03');
  await screen.shows('There are unsaved changes');
  screen.type('n');
  await screen.hides('There are unsaved changes');
  screen.type('i');
  await screen.shows('There are unsaved changes');
  screen.type('n', 'q', 's');
  expect(await screen.exited).toBe(0);
  expect(content('my.ini')).toBe('; mine\n');
});

test('generates a header of the changed values, and never over a C file', async () => {
  const { screen, content } = await edit('app.h', { 'app.h': APPLICATION }, { columns: 160, rows: 50 });
  await screen.shows(/Groups[^]*#define CONFIGURE_MAXIMUM_TASKS 4[^]*Imported 2 options from app.h/);
  screen.type('g', 'app.h', keys.enter);
  await screen.shows('app.h is your own file');
  screen.type('\x15header.h', keys.enter);
  await screen.shows('Wrote 1 option to header.h');
  screen.click('MAXIMUM_BARRIERS');
  screen.type('3', keys.enter, 'g', keys.enter);
  await screen.shows('Wrote 2 options to header.h');
  expect(content('header.h').match(/^#.*/gm)).toEqual([
    '#define CONFIGURE_MAXIMUM_TASKS 4',
    '#define CONFIGURE_MAXIMUM_BARRIERS 3',
  ]);
  expect(content('app.h')).toBe(APPLICATION);
});

test('asks before replacing an INI file that it did not load, and can open that instead', async () => {
  const other = 'CONFIGURE_MAXIMUM_PROCESSORS = 2\n';
  const { screen, content } = await edit('init.c', { 'init.c': APPLICATION, 'configuration.ini': other });
  screen.type('s');
  await screen.shows('holds another configuration');
  screen.type('n', 'o', keys.enter);
  await screen.shows(/● MAXIMUM_PROCESSORS +2/);
  screen.type('i', 'gone.c', keys.enter);
  await screen.shows('gone.c: No such file or directory');
  screen.type('\x15init.c', keys.enter, 'c');
  await screen.shows(/changed only.*\n.*Classic objects.*\n.*● MAXIMUM_TASKS +4/);
  expect(content('configuration.ini')).toBe(other);
});

test('shows a conflict on both options, and makes no header from it', async () => {
  const { screen } = await edit('a.ini', { 'a.ini': 'scheduler_edf = on\nscheduler_simple = on\n' });
  screen.type('gn');
  await screen.shows(/1 error[^]*✗ SCHEDULER_SIMPLE[^]*conflicts with/);
  screen.type('g');
  await screen.shows('Correct the 1 error first');
  screen.type(' ?');
  await screen.shows('back to the default');
  expect(screen.lines[0]).not.toContain('error');
});

test('does not open a file that it could only half read', async () => {
  const screen = new RunningScreen(['config', 'edit', 'a.ini'], {
    cwd: scratch({ 'a.ini': 'not an entry' }),
  });
  expect(await screen.exited).toBe(2);
  expect(screen.text).toContain('a.ini:1: error: expected NAME = VALUE');
});

test('accepting an option that has no value keeps it', async () => {
  const { screen, content } = await edit('init.c', { 'init.c': '#define CONFIGURE_FILESYSTEM_RFS\n' });
  screen.type('/_rfs', keys.enter, keys.enter, keys.enter, 's');
  await screen.shows('Saved configuration.ini');
  expect(content('configuration.ini')).toContain('CONFIGURE_FILESYSTEM_RFS');
});

test("n shows the file's problems that belong to no option, then the others", async () => {
  const header =
    '#define CONFIGURE_MAXIMUM_TASK 4\n#define CONFIGURE_MAXIMUM_FIFOS 1\n#define CONFIGURE_MAXIMUM_TIMERS -1\n';
  const { screen } = await edit('app.h', { 'app.h': header });
  await screen.shows(/1 error +2 warnings[^]*n shows its 3 problems/);
  screen.type('n');
  await screen.shows(/app.h:1: warning: CONFIGURE_MAXIMUM_TASK is not[^]*app.h:2: warning: .*obsolete/);
  screen.type('n');
  await screen.shows('error: CONFIGURE_MAXIMUM_TIMERS is -1');
  screen.type('n');
  await screen.shows('Problems in the file');
});
