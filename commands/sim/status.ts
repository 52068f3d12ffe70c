import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { OUTSIDE } from '../../src/hardware/outside/stimuli.js';
import { describeEffect } from '../../src/hardware/pins/nets.js';
import type { Pin } from '../../src/hardware/pins/pin.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { faultRows } from './fault.js';

function pinRows(pin: Pin): string[][] {
  const sources = pin.sources.filter(({ owner }) => owner === OUTSIDE).map(describeEffect);
  const wires = pin.wires.filter((other) => other.number > pin.number).map(({ name }) => `wire to ${name}`);
  return [...sources, ...wires].map((text) => [pin.name, text]);
}

export function showStatus(shell: Shell): void {
  const { pins, outside } = shell.board;
  const rows = [
    ...pins.touched.flatMap(pinRows),
    ...outside.activities.running.map(({ subject, description }) => [subject, description]),
    ...faultRows(shell),
  ];
  if (rows.length === 0) shell.println('nothing acts on the board from outside');
  else shell.printLines(columns(rows.map((row) => row.map(printable))));
}

export const stop: Action = {
  name: 'stop',
  summary: 'stop the pulses on a pin or the feed of a chip, or all of them',
  usage: '[PIN|CHIP]',
  complete: { 'PIN|CHIP': (shell) => shell.board.outside.activities.running.map(({ subject }) => subject) },
  run: (shell, args) => shell.board.outside.stop(args.optional('PIN|CHIP')),
};
