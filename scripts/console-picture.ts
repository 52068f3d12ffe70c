// Makes docs/console.svg from the running program: npx tsx scripts/console-picture.ts
import fs from 'node:fs';
import { keys, RunningScreen } from '../test/support/running-screen.js';
import { terminalSvg } from './terminal-svg.js';

/** A priority inversion that a mutex cures, with a sensor being read and an LED blinking. */
const SET_UP = [
  'sem create BUS -b -p -i; queue create TEMP 8 16; barrier create GO 3',
  'gpio request LED0 out --invert; can send can0 123#DEAD --every 250ms',
  'task create HIGH 10; task create MID 20; task create LOW 30; task create LOG 40',
  'task start LOG "queue receive TEMP; work 3" --loop',
  'task start LOW "sem obtain BUS; work 9; sem release BUS; task sleep 12" --loop',
  'task start MID "task sleep 14; work 6; gpio set LED0 1; i2c read 0 0x48 0 2" --loop',
  'task start HIGH "task sleep 24; sem obtain BUS; work 3; queue send TEMP 31.5; sem release BUS" --loop',
];
const SHOWN = [
  'sim set 0@0x48 temperature 31.5',
  'i2c read 0 0x48 0 2',
  'clock tick 88',
  'task why HIGH',
  'cpuuse',
];

const screen = new RunningScreen(['--clock', 'manual', '--port', '2323'], { columns: 150, rows: 44 });
try {
  await screen.shows('SHLL [/] #');
  screen.type(SET_UP.join('\r'), '\r\f', SHOWN.join('\r'), '\r');
  await screen.shows(/CPU USAGE[^]*SHLL \[\/\] #/);
  screen.type(keys.f3, 'barrier wait GO\r', keys.f4);
  await screen.shows('1 of 3 arrived');
  fs.writeFileSync(new URL('../docs/console.svg', import.meta.url), terminalSvg(screen.terminal));
} finally {
  await screen.stop();
}
