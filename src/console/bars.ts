import type { Machine } from '../target/machine.js';
import { type Action, type Controls, findAction, statusHints } from './keys.js';
import { buttonSpan, ledSpan } from './panes/pins.js';
import type { Canvas } from './screen/canvas.js';
import { INVERSE, styles } from './screen/styles.js';
import { type Hint, hintLine, type Line, lineWidth } from './screen/text.js';

const GAP = 2;

/** What the two bars show, and what a click on them acts on. */
interface Status extends Pick<Controls, 'buttons' | 'clock'> {
  readonly machine: Machine;
  readonly labels: { readonly board: string; readonly addresses: readonly string[] };
  readonly message: string | undefined;
  readonly shellHasKeys: boolean;
  perform(action: Action): void;
}

/** The addresses on the left. On the right, as many of the LEDs and buttons as fit. */
export function paintTitleBar({ labels, machine, buttons: finger }: Status, canvas: Canvas): void {
  const used = canvas.write(0, 0, [['virtems', styles.heading], `  ${labels.addresses.join('  ')}`]);
  const { leds, buttons } = machine.target.board.outside;
  const items = [
    ...leds.map((led) => ({ line: [ledSpan(led)], mouse: {} })),
    ...buttons.map((button) => ({ line: [buttonSpan(button)], mouse: finger.mouse(button.pin) })),
  ];
  let start = canvas.width + GAP;
  const fitting = items.filter(({ line }) => {
    const fits = start - GAP - lineWidth(line) >= used + GAP;
    if (fits) start -= GAP + lineWidth(line);
    return fits;
  });
  for (const { line, mouse } of fitting) {
    canvas.part(start, 0, lineWidth(line)).onMouse(mouse);
    start = canvas.write(start, 0, line) + GAP;
  }
}

function statusLine({ machine, clock, labels }: Status, roomy: boolean): Line {
  const { target } = machine;
  const [date, time] = new Date(target.clock.timeOfDayMs).toISOString().split(/[T.]/);
  const model = target.board.tree.root.string('model');
  return [
    [labels.board, styles.strong],
    [roomy && model ? `  ${model}` : '', styles.muted],
    `  ${roomy ? `${date} ` : ''}${time}`,
    [`  tick ${target.kernel.ticks}  `, styles.muted],
    [clock.description, clock.paused ? styles.warning | INVERSE : styles.good],
  ];
}

/** The board, the time and the clock's mode, then as many keys as fit. A click on one presses it. */
export function paintStatusBar(status: Status, row: Canvas): void {
  const canvas = row.part(1, 0, row.width - 2);
  if (status.message) return void canvas.write(0, 0, [[status.message, styles.warning]]);
  const hints = statusHints(status.clock.paused, status.shellHasKeys);
  const width = (shown: readonly Hint[]): number => lineWidth(hintLine(shown));
  const roomy = lineWidth(statusLine(status, true)) + GAP + width(hints.slice(0, 5)) <= canvas.width;
  const used = canvas.write(0, 0, statusLine(status, roomy));
  while (hints.length > 0 && used + GAP + width(hints) > canvas.width) hints.pop();
  hints.sort(([a], [b]) => a.length - b.length || Number(a > b) - Number(a < b));
  let x = canvas.width - width(hints);
  for (const hint of hints) {
    const action = findAction(hint[0].toLowerCase());
    canvas.part(x, 0, width([hint])).onMouse({ click: action && (() => status.perform(action)) });
    x = canvas.write(x, 0, hintLine([hint])) + GAP;
  }
}
