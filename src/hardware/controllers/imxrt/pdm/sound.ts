/** The level, from -1 to 1, at one of the microphones in use, some time after the sound began. */
export type Sound = (microphone: number, seconds: number) => number;

export const silence: Sound = () => 0;

/** A sine for each microphone. The frequencies repeat when there are more microphones. */
export function tones(frequenciesHz: readonly number[], level: number): Sound {
  return (microphone, seconds) =>
    level * Math.sin(2 * Math.PI * frequenciesHz[microphone % frequenciesHz.length] * seconds);
}

export interface Recording {
  readonly channels: number;
  readonly rateHz: number;
  readonly frames: number;
  /** From -1 to 1. */
  level(frame: number, channel: number): number;
}

/** Straight lines between the samples give the level at any other rate. */
export function playback(recording: Recording, loops: boolean): Sound {
  const { channels, rateHz, frames } = recording;
  return (microphone, seconds) => {
    const at = (frame: number): number =>
      frame < frames || (loops && frames > 0) ? recording.level(frame % frames, microphone % channels) : 0;
    const position = seconds * rateHz;
    const before = Math.floor(position);
    return at(before) + (at(before + 1) - at(before)) * (position - before);
  };
}
