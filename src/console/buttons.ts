import { UserError } from '../base/errors.js';
import type { Indicator } from '../hardware/outside/outside.js';
import type { Machine } from '../target/machine.js';
import type { Hotspot } from './screen/canvas.js';

/** A terminal does not report that a key is let go, so a key holds a button for about as long as a finger. */
const TAP_MS = 150;

/** The board's buttons, under the user's finger. */
export class Buttons {
  private readonly taps = new Map<string, NodeJS.Timeout>();

  constructor(private readonly machine: Machine) {}

  tap(index: number): void {
    const { pin } = this.at(index);
    this.set(pin, true);
    this.taps.set(pin, setTimeout(() => this.set(pin, false), TAP_MS).unref());
  }

  /** Holds it down, or lets it go. */
  toggle(index: number): void {
    const { pin, active } = this.at(index);
    this.set(pin, !active);
  }

  /** The mouse holds it for as long as its own button is down. */
  mouse(pin: string): Pick<Hotspot, 'click' | 'release'> {
    return { click: () => this.set(pin, true), release: () => this.set(pin, false) };
  }

  private at(index: number): Indicator {
    const button = this.machine.target.board.outside.buttons.at(index);
    if (!button) throw new UserError(`this board has no button ${index + 1}`);
    return button;
  }

  private set(pin: string, pressed: boolean): void {
    clearTimeout(this.taps.get(pin));
    this.machine.enter(() => {
      const { outside } = this.machine.target.board;
      // The button may have gone meanwhile, with the expander that it was on.
      if (outside.buttons.some((button) => button.pin === pin)) outside[pressed ? 'press' : 'release'](pin);
    });
  }
}
