import type { Drive, Level } from '../pins/level.js';
import { opposite, type Pin, Strength } from '../pins/pin.js';
import type { Steps } from './activities.js';

/** The owner of whatever the outside world puts on a pin. */
export const OUTSIDE = 'outside';

function outsideDrive(pin: Pin): Drive {
  return (
    pin.sources.find(({ owner, strength }) => owner === OUTSIDE && strength === Strength.drive)?.level ?? 'z'
  );
}

export function* driveSteps(pin: Pin, drive: Drive): Steps {
  pin.drive(OUTSIDE, drive);
}

/** Between the pulses and after them, the pin is driven as it was before. */
export function* pulseSteps(pin: Pin, level: Level, widthNs: number, periodNs: number, count: number): Steps {
  const rest = outsideDrive(pin);
  for (let pulse = 0; pulse < count; pulse++) {
    if (pulse > 0) yield periodNs - widthNs;
    pin.drive(OUTSIDE, level);
    try {
      yield widthNs;
    } finally {
      pin.drive(OUTSIDE, rest);
    }
  }
}

/** As a contact comes to rest, it stays closed for longer each time and springs open for less. */
export function* bounceSteps(pin: Pin, level: Level, bounces: number, durationNs: number): Steps {
  const cycleNs = durationNs / bounces;
  try {
    for (let bounce = 1; bounce <= bounces; bounce++) {
      const closedNs = (cycleNs * bounce) / (bounces + 1);
      pin.drive(OUTSIDE, level);
      yield closedNs;
      pin.drive(OUTSIDE, opposite(level));
      yield cycleNs - closedNs;
    }
  } finally {
    pin.drive(OUTSIDE, level);
  }
}
