import { type Clock, NS_PER_US } from '../../clock/clock.js';
import type { Pins } from '../pins/pins.js';
import type { Waveform } from './waveform.js';

/** Commands take no time, so changes at one instant are drawn this far apart, to keep their order. */
const SAME_INSTANT_STEP_NS = NS_PER_US;

/** Draws every pin under its own name, and also under its label if the tree gives it one. */
export function tracePins(waveform: Waveform, pins: Pins, clock: Clock): void {
  const trace = waveform.trace('', {}, { optional: true });
  if (!trace) return;
  const labels = new Map<string, string>();
  const usedLabels = new Set<string>();
  for (const { pin, name } of pins.labelled) {
    if (labels.has(pin.name) || usedLabels.has(name)) continue;
    labels.set(pin.name, name);
    usedLabels.add(name);
    trace.add(name, pin.state);
  }
  for (const pin of pins.all) trace.add(pin.name, pin.state);

  let lastNs = clock.nowNs;
  let lastRound = -1;
  pins.changed.on((pin) => {
    if (pins.nets.round !== lastRound) {
      trace.advance(Math.min(clock.nowNs - lastNs || Infinity, SAME_INSTANT_STEP_NS));
      trace.begin();
      [lastNs, lastRound] = [clock.nowNs, pins.nets.round];
    }
    // The pins of an expander that was plugged in later are new to the trace.
    trace.add(pin.name, 'z');
    trace.set(pin.name, pin.state);
    const label = labels.get(pin.name);
    if (label) trace.set(label, pin.state);
  });
}
