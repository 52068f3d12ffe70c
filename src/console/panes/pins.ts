import type { Indicator } from '../../hardware/outside/outside.js';
import { describeState, type Pin, Strength } from '../../hardware/pins/pin.js';
import type { Machine } from '../../target/machine.js';
import type { Buttons } from '../buttons.js';
import { styles } from '../screen/styles.js';
import { cells, fit, type StyledText, textWidth } from '../screen/text.js';
import type { PaneDefinition } from './pane.js';

const LEAST_NAME_WIDTH = 16;
const PIN_WIDTH = 10;
const LEVEL_WIDTH = 10;
const STATE_WIDTH = 12;

export function ledSpan({ name, active }: Indicator): StyledText {
  return active ? [`● ${name}`, styles.good] : [`○ ${name}`, styles.muted];
}

export function buttonSpan({ name, active }: Indicator): StyledText {
  return [`[${name}]`, active ? styles.selected : styles.plain];
}

function whoDecides({ sources, level }: Pin): string {
  const drivers = sources.filter(({ strength }) => strength === Strength.drive).map(({ owner }) => owner);
  if (drivers.length > 0) return `driven by ${drivers.join(', ')}`;
  return sources.length === 0 ? 'set over a wire' : `pulled ${level ? 'up' : 'down'}`;
}

/** The LEDs and buttons, then every other pin that something drives or pulls. */
export function pinsPane(machine: Machine, finger: Buttons): PaneDefinition {
  return {
    title: 'Pins',
    hint: 'LEDs, buttons and the pins in use appear here. Try: gpio request 0 out',
    table(width) {
      const { pins, outside } = machine.target.board;
      const { leds, buttons } = outside;
      const indicators = [...leds, ...buttons];
      const names = pins.namesByPin();
      const shown = indicators.map(({ pin }) => pins.get(pin));
      const all = [...shown, ...pins.touched.filter((pin) => pin.state !== 'z' && !shown.includes(pin))];
      const wanted = Math.max(...indicators.map(({ name }) => textWidth(name) + 4));
      const nameWidth = Math.max(
        Math.min(wanted, width - PIN_WIDTH - LEVEL_WIDTH - STATE_WIDTH),
        LEAST_NAME_WIDTH,
      );
      const isButton = (index: number): boolean => index >= leds.length && index < indicators.length;
      return {
        heading: [
          [cells(['NAME', 'PIN', 'LEVEL', 'STATE'], [nameWidth, PIN_WIDTH, LEVEL_WIDTH]), styles.muted],
        ],
        count: all.length,
        mouse: (index) => (isButton(index) ? finger.mouse(indicators[index].pin) : undefined),
        row(index) {
          const pin = all[index];
          const indicator = indicators.at(index);
          const label = indicator && (isButton(index) ? buttonSpan(indicator) : ledSpan(indicator));
          const [text, style] = label ?? [names.get(pin)?.join(' ') ?? '', styles.plain];
          const name = fit(text, nameWidth - 1);
          const [on, off] = isButton(index) ? ['pressed', 'released'] : ['on', 'off'];
          return [
            [name.trimEnd(), style],
            ' '.repeat(name.length - name.trimEnd().length + 1),
            [fit(pin.name, PIN_WIDTH), styles.muted],
            [fit(describeState(pin.state), LEVEL_WIDTH), pin.state === 'x' ? styles.bad : styles.plain],
            indicator ? (indicator.active ? on : [off, styles.muted]) : [whoDecides(pin), styles.muted],
          ];
        },
      };
    },
  };
}
