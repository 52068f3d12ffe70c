import { Emitter } from '../../src/base/emitter.js';
import { UserError } from '../../src/base/errors.js';
import { NS_PER_SECOND } from '../../src/clock/clock.js';
import { describeState } from '../../src/hardware/pins/pin.js';
import type { Traffic } from '../../src/hardware/unit.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeComponents } from './common.js';

const completeBus = completeComponents(({ controller }) => controller && controller !== 'gpio');

/** A bare number is an I2C bus, as everywhere in `sim` that takes a bus. */
function subjectNamed({ board }: Shell, name: string): string {
  const pin = /^\d/.test(name) ? undefined : board.pins.find(name);
  if (pin) return pin.name;
  const component = board.outside.component(name);
  // The QSPI has a bus of its own, with faults but no number.
  const hasBus = component.controller ?? (component.parent ? undefined : component.faults);
  if (!hasBus) throw new UserError(`${name} is not a bus or a pin`);
  return component.name;
}

export const watch: Action = {
  name: 'watch',
  summary: 'follow the traffic of buses and the levels of pins, until Ctrl-C',
  usage: '[BUS|PIN...]',
  options: { '-n, --count N': 'stop after this many lines' },
  details: 'With nothing named, it follows everything.',
  examples: ['sim watch 0 LED0'],
  complete: { 'BUS|PIN': (shell, earlier) => [...completeBus(shell, earlier), ...shell.board.pins.names()] },
  *run(shell, args) {
    const { board } = shell;
    const subjects = new Set(args.list('BUS|PIN').map((name) => subjectNamed(shell, name)));
    const count = args.integer('--count', { min: 1, fallback: Infinity });
    const events = new Emitter<Traffic>();
    const subscriptions = [
      board.traffic.on((event) => events.emit(event)),
      board.pins.changed.on(({ name, state }) =>
        events.emit({ timeNs: board.clock.nowNs, bus: name, text: describeState(state) }),
      ),
    ];
    const format = ({ timeNs, bus, alsoOn = [], text }: Traffic): string | undefined =>
      subjects.size === 0 || [bus, ...alsoOn].some((name) => subjects.has(name))
        ? `${(timeNs / NS_PER_SECOND).toFixed(6)} ${bus} ${text}`
        : undefined;
    try {
      yield* shell.follow(events, format, { count, description: 'traffic on a bus or a pin' });
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
    }
  },
};
