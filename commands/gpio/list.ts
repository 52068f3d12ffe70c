import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import type { Claim } from '../../src/drivers/gpio/gpio.js';
import { describeState, type Pin } from '../../src/hardware/pins/pin.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completePin, gpioOf, pinNamed } from './common.js';

function describeClaim({
  configuration: { pinFunction, invert, openDrain },
  group,
  interrupt,
}: Claim): string {
  const words = [
    typeof pinFunction === 'number' ? `bsp ${pinFunction}` : pinFunction,
    invert && 'inverted',
    openDrain && 'open drain',
    interrupt && `irq ${interrupt.trigger}`,
    group !== undefined && `group ${group}`,
  ];
  return words.filter(Boolean).join(', ');
}

export function listPins(shell: Shell, chosen?: readonly Pin[]): void {
  const { pins } = shell.board;
  const gpio = gpioOf(shell);
  const names = pins.namesByPin();
  const matters = (pin: Pin): boolean => names.has(pin) || gpio.claimOf(pin) !== undefined;
  const rows = (chosen ?? pins.touched.filter(matters)).map((pin) => {
    const claim = gpio.claimOf(pin);
    const use = claim ? describeClaim(claim) : '-';
    return [pin.name, `${pin.number}`, names.get(pin)?.join(', ') ?? '-', describeState(pin.state), use].map(
      printable,
    );
  });
  shell.printLines(columns([['PIN', 'NUMBER', 'NAME', 'LEVEL', 'USE'], ...rows]));
}

export const list: Action = {
  name: 'list',
  summary: 'list the pins that have a name or are requested',
  usage: '[PIN...]',
  options: { '-a, --all': 'list every pin' },
  complete: { PIN: completePin },
  run(shell, args) {
    if (args.has('-a')) listPins(shell, shell.board.pins.all);
    else listPins(shell, args.has('PIN') ? args.list('PIN').map((name) => pinNamed(shell, name)) : undefined);
  },
};
