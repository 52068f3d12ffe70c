import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import { connect } from '../../src/index.js';
import { needsPty, scratch } from '../support/programs.js';
import { keys, type ScreenOptions } from '../support/running-screen.js';
import { open } from './support.js';

beforeEach(async (context) => void (await needsPty(context)));

const PROMPT = 'SHLL [/] #';
const LARGE = { columns: 160, rows: 50 };

const openConsole = (options?: ScreenOptions, ...args: string[]) =>
  open(['--port', '0', '--clock', 'manual', ...args], PROMPT, options);

describe('the shell', () => {
  test('edits, completes, pastes and scrolls back', async () => {
    const screen = await openConsole();
    screen.type('ech\tone thre', keys.left.repeat(4), 'two \r');
    await screen.shows(/^one two thre$/m);
    screen.type('\x1b[200~', 'echo a\tb\r', 'help task\r', '\x1b[201~');
    await screen.shows('task why T1');
    expect(screen.text).not.toMatch(/^a b$/m);
    screen.type(keys.pageUp.repeat(20));
    await screen.shows(/lines back[^]*^a b$/m);
    screen.type('pwd\r');
    await screen.hides('lines back');
  });

  test('has its own colours, and the size of its pane', async () => {
    const screen = await openConsole(
      { cwd: scratch({ 'host/red': '\x1b[31mcrimson\x1b[m\n' }) },
      '--mount',
      'host:/host',
    );
    screen.type('cat /host/red; echo size $COLUMNS $LINES\r');
    await screen.shows('size 80 13');
    const [x, y] = screen.find('crimson');
    expect(screen.terminal.buffer.active.getLine(y)?.getCell(x)?.getFgColor()).toBe(1);
  });

  test('two of them meet at a barrier, and the last exit quits', async () => {
    const screen = await openConsole();
    screen.type('barrier create GO 2; barrier wait GO; echo first through\r');
    await screen.shows(/TNTa +100 +waiting +barrier GO/);
    screen.type(keys.f3, 'barrier wait GO\r', keys.f4);
    await screen.shows(/^first through$/m);
    screen.type(keys.f4, 'exit\r');
    await screen.hides('TNTb');
    screen.type('\x04');
    expect(await screen.exited).toBe(0);
    expect(screen.restored).toBe(true);
  });

  test('Ctrl-C stops a flood, not the console', async () => {
    const screen = await openConsole();
    screen.type('hexdump -v /dev/zero\r');
    await screen.shows(/^000[1-9a-f]\w{3} /m);
    screen.type('\x03', 'echo calm again\r');
    await screen.shows(/^calm again$/m);
  });

  test('board fits 80 columns', async () => {
    const screen = await openConsole({ rows: 60 });
    screen.type(keys.f9, 'board\r');
    await screen.shows(/AT24MAC402 EEPROM.*\n {30,}\S.*eeprom-0$/m);
  });

  test('survives a reset', async () => {
    const screen = await openConsole();
    screen.type('task create OLD 9\r');
    await screen.shows(/OLD +9 +dormant/);
    screen.type('reset\r');
    await screen.hides('dormant');
    screen.type('i2c read 0 0x48 0 2\r', keys.f2.repeat(3));
    await screen.shows(/i2c-0 +0x48/);
  });

  test("shows a configuration's warnings", async () => {
    const screen = await openConsole(LARGE, '-D', 'CONFIGURE_MAXIMUM_TASK=1');
    await screen.shows('virtems: <command line>: warning: CONFIGURE_MAXIMUM_TASK is not');
  });
});

describe('the panes', () => {
  test('a large screen shows the whole board, and a telnet session beside the local one', async () => {
    const screen = await openConsole(LARGE);
    const port = Number(/telnet 127.0.0.1:(\d+)/.exec(screen.text)?.[1]);
    const remote = await connect({ host: '127.0.0.1', port });
    await remote.run('sem create M -b -p -i; queue create Q 4 8; task create LOW 30; task create HIGH 10');
    await remote.run(
      'task start LOW "echo taking M; sem obtain M; work 9"; task start HIGH "task sleep 2; sem obtain M"',
    );
    await remote.run(
      'gpio request LED0 out; gpio set LED0 0; i2c read 0 0x48 0 2; can send can0 123#DEAD; clock tick 5',
    );
    remote.send('queue receive Q');
    for (const expected of [
      /LOW +10↑ running +▇▇▓▓▓/,
      /HIGH +10 +waiting +mutex M \(LOW\) +▁/,
      /M +mutex +owned by LOW +HIGH/,
      /Q +queue +0 of 4 pending +TNTb/,
      /● LED0 +PA23 +0 +on/,
      /i2c-0 +0x48 .*19 00/,
      /can0 +123#DEAD/,
      /TNTb +root +telnet 127.0.0.1:\d+ +queue receive Q/,
      /0 +LOW +taking M/,
    ]) {
      await screen.shows(expected);
    }
    await remote.close();
    await screen.hides('TNTb');
  });

  test('a small one shows them by turns, and follows a resize', async () => {
    const screen = await openConsole();
    screen.type('barrier create GO 2\r', keys.f2);
    await screen.shows(/GO +barrier +0 of 2 arrived/);
    screen.click('Sessions');
    await screen.shows(/TNTa +root +console/);
    screen.type(keys.f9);
    await screen.hides('Sessions');
    screen.type(keys.f9, keys.f9);
    screen.resize(20, 5);
    await screen.shows(/^ virtems {2}telnet 1…\n Shell TNTa/);
    screen.resize(160, 50);
    await screen.shows(/^(.*\n){49}.*F10 quit$/);
    expect(screen.text).toMatch(/Objects[^]*Pins[^]*Bus[^]*Sessions/);
  });

  test('keys and clicks press the buttons', async () => {
    const screen = await openConsole(LARGE);
    screen.type('gpio request SW0 in; gpio wait SW0 rising; echo tapped\r');
    await screen.shows(/TNTa +100 +waiting/);
    screen.type(keys.f7);
    await screen.shows(/^ ?tapped/m);
    screen.type(keys.shiftF7);
    screen.click('[SW1]', 'M');
    await screen.shows(/PA9 +0 +pressed[^]*PB12 +0 +pressed/);
    screen.click('[SW1]', 'm');
    await screen.shows(/PA9 +0 +pressed[^]*PB12 +1 +released/);
  });

  test('keys step, resume and pause the clock', async () => {
    const screen = await openConsole();
    await screen.shows('samv71  00:00:00  tick 0  paused');
    screen.type(keys.f6.repeat(3));
    await screen.shows('tick 3  paused');
    screen.type(keys.f5);
    await screen.shows(/00:00:0[1-9] +tick \d+ +real/);
    screen.type(keys.f5);
    await screen.shows('paused');
  });

  test("the target's text stays text", async () => {
    const cwd = scratch({
      'host/bad': '{bold}\x1b[2J\x1b]0;title\x07\n',
      'host/script': 'task create "\x1b[7m" 9\n',
    });
    const screen = await openConsole({ ...LARGE, cwd }, '--mount', 'host:/host');
    screen.type('task create T 9; task start T "cat /host/bad"; joel /host/script\r');
    await screen.shows('{bold}\\x1b[2J\\x1b]0;title\\x07');
    await screen.shows(/\\x1b… +9 +dormant/);
    expect(screen.output).not.toContain('\x1b]0;');
  });

  test('wide characters and emoji leave the rest of their row alone', async () => {
    const screen = await openConsole();
    screen.type('task create T 9; task start T "echo 日本 😀 end"; echo 😀😀 done\r', keys.f2.repeat(5));
    await screen.shows(/^ +0 +T +日本 😀 end$[^]*^😀😀 done$/m);
    screen.type(keys.f1);
    await screen.shows('this help');
    screen.type(keys.f1);
    await screen.shows(/^ +0 +T +日本 😀 end$[^]*^😀😀 done$/m);
    screen.type(keys.f2, '\f');
    await screen.hides(/[日本😀]|done/u);
  });

  test('a deadline and awaited events fit their columns', async () => {
    const screen = await openConsole({}, '-D', 'CONFIGURE_SCHEDULER_EDF');
    screen.type(
      'task create T 9; task start T "period create P; period next P 50; event receive 0x30 all"\r',
    );
    await screen.shows(/T +EDF +waiting +events 0x30 \(all\)/);
  });

  test('a terminal without UTF-8 gets only ASCII', async () => {
    const screen = await openConsole({ ...LARGE, env: { LANG: 'de_DE.ISO-8859-1' } });
    screen.type('task create T 9; task start T "work 2; task sleep 2" --loop; clock tick 9\r');
    await screen.shows(/T +9 +running .*##_?\.+##/);
    expect(screen.output).not.toMatch(/[^\x00-\x7f]/);
  });

  test('a pane that is scrolled back stays there as rows arrive', async () => {
    const screen = await openConsole();
    const read = (register: number) => `i2c read 0 0x57 ${register}\r`;
    screen.type(keys.f2.repeat(3), ...Array.from({ length: 9 }, (_, register) => read(register)));
    await screen.shows('write 08 read');
    screen.type(keys.shiftUp);
    await screen.shows('2–8 of 9');
    screen.type(read(9));
    await screen.shows('2–8 of 10');
  });

  test('the help lists the keys', async () => {
    const screen = await openConsole();
    screen.type(keys.f1);
    await screen.shows(/F6 +Alt-S +step one tick/);
    screen.type(keys.escape);
    await screen.hides('step one tick');
  });

  test('NO_COLOR sends no colours, and an idle screen sends nothing', async () => {
    const screen = await openConsole({ ...LARGE, env: { NO_COLOR: '1' } });
    screen.type('task create T 9; task start T "work 9"; clock tick 3\r');
    await screen.shows(/▇▇▇[^]*clock tick 3.*\n ?SHLL[^]*tick 3 /);
    expect(screen.output).not.toMatch(/\x1b\[(\d+;)*(3|4|9|10)\d(;\d+)*m/);
    await delay(500);
    const sent = screen.output.length;
    await delay(1200);
    expect(screen.output.slice(sent)).toBe('');
  });
});

describe('every way out restores the terminal', () => {
  test.for([keys.f10, '\x11', 'shutdown\r'])('typing %j', async (typed) => {
    const screen = await openConsole();
    screen.type(typed);
    expect(await screen.exited).toBe(0);
    expect(screen.restored).toBe(true);
  });

  test.for(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])('%s, which also saves the state', async (signal) => {
    const cwd = scratch();
    const screen = await openConsole({ cwd }, '--vcd', 'run.vcd');
    screen.child.kill(signal);
    expect(await screen.exited).toBe(0);
    expect(screen.restored).toBe(true);
    expect(fs.readFileSync(path.join(cwd, 'run.vcd'), 'utf8')).toContain('$enddefinitions');
  });

  test('a crash, whose message stays readable', async () => {
    const crash = "process.on('SIGUSR2', () => { throw new Error('it broke'); });";
    const cwd = scratch({ 'crash.cjs': crash });
    const screen = await openConsole({ ...LARGE, cwd, env: { NODE_OPTIONS: '--require ./crash.cjs' } });
    screen.child.kill('SIGUSR2');
    expect(await screen.exited).not.toBe(0);
    expect(screen.restored).toBe(true);
    expect(screen.text).toContain('Error: it broke');
  });
});
