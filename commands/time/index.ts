import type { Command } from '../../src/shell/command.js';
import { clock } from './clock.js';
import { date } from './date.js';
import { sleep } from './sleep.js';
import { time } from './time.js';

export const timeCommands: readonly Command[] = [date, sleep, time, clock];
