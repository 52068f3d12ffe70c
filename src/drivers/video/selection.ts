import type { Monitor } from '../../hardware/video/edid.js';
import type { Resolution, VideoMode } from '../../hardware/video/modes.js';

/** Why there is no mode, by the names and in the terms of RTEMS's VESA driver. */
export const refusals = {
  NO_SUITABLE_MODE: 'no suitable mode found',
  BAD_FORMAT: 'bad format of the video string',
  DONT_INIT: 'request to not initialize graphics',
  NO_MODE_REQ: 'no mode requested',
} as const;

export type Refusal = keyof typeof refusals;

/** What RTEMS takes when a request gives only a size. */
const DEFAULT_DEPTH = 16;

/** The value of the first `--video=` in a boot command line. */
export function videoArgument(bootargs: string): string | undefined {
  return /(?:^|\s)--video=(\S*)/.exec(bootargs)?.[1];
}

function withSize(modes: readonly VideoMode[], { width, height }: Resolution): VideoMode[] {
  return modes.filter((mode) => mode.width === width && mode.height === height);
}

/** Answers `WIDTHxHEIGHT[-DEPTH]`, `auto`, `none` or `off` from a card's modes, which are listed best first. */
export function selectMode(
  request: string | undefined,
  modes: readonly VideoMode[],
  monitor: Monitor | undefined,
): VideoMode | Refusal {
  if (!request) return 'NO_MODE_REQ';
  if (request === 'none' || request === 'off') return 'DONT_INIT';
  if (request === 'auto') {
    const fitting = monitor?.resolutions.flatMap((resolution) => withSize(modes, resolution)) ?? [];
    return fitting.at(0) ?? modes.at(0) ?? 'NO_SUITABLE_MODE';
  }
  const match = /^(\d+)x(\d+)(?:-(\d+))?$/.exec(request);
  if (!match) return 'BAD_FORMAT';
  const depth = Number(match[3] ?? DEFAULT_DEPTH);
  const sized = withSize(modes, { width: Number(match[1]), height: Number(match[2]) });
  return sized.find((mode) => depth === 0 || mode.depth === depth) ?? 'NO_SUITABLE_MODE';
}
