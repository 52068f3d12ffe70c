import { alternatives } from '../../src/base/format.js';
import { parseInteger } from '../../src/base/numbers.js';
import type { Phase } from '../../src/drivers/can/controller.js';
import {
  calculateTiming,
  formatTiming,
  type TimingRequest,
} from '../../src/hardware/buses/can/bit-timing.js';
import { CanError } from '../../src/hardware/buses/can/can-error.js';
import { excerpt } from '../../src/hardware/buses/can/frame-text.js';
import { timingLimitsByName } from '../../src/hardware/buses/can/models.js';
import { type Arguments, uint32 } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { completeDevice, controllerOf } from './operands.js';

const SJW_OPTION = { '--sjw QUANTA': 'the synchronisation jump width; 1 by default' };
const DATA_OPTION = { '-d, --data': "for CAN FD's data phase" };
const SAMPLE_POINT_HELP =
  'SAMPLE_POINT is in per mille: by default 875 up to 500 kbit/s, 800 up to 800 kbit/s, and 750 above. It fails with ' +
  'EDOM when the nearest rate is more than 5% off.';

/** For a number in the unit of another tool: `ip link` takes 0.875, and data sheets give 87.5%. */
const UNIT_HINTS: Readonly<Record<string, ((word: string) => string) | undefined>> = {
  SAMPLE_POINT(word) {
    const value = parseFloat(word);
    const perMille = Math.round(value * (value < 1 ? 1000 : 10));
    const advice =
      perMille > 0 && perMille < 1000 ? `for ${excerpt(word)}, give ${perMille}` : '875 is 87.5%';
    return `the sample point is in per mille: ${advice}`;
  },
  BITRATE: () => 'the bit rate is in bit/s, such as 500000',
  CLOCK: () => 'the clock is in Hz, such as 16000000',
};

/** A field of RTEMS's timing structure. One that is left out is 0, which there means the default. */
function field(args: Arguments, name: string): number {
  const word = args.optional(name) ?? '0';
  const value = parseInteger(word);
  if (value !== undefined && value >= 0 && value <= uint32.max) return value;
  const reason = `${name} ${excerpt(word)} is not a whole number from 0 to ${uint32.max}`;
  throw new CanError('EINVAL', reason).withHint(UNIT_HINTS[name]?.(word));
}

function requestOf(args: Arguments): TimingRequest {
  return {
    bitrate: field(args, 'BITRATE'),
    samplePoint: field(args, 'SAMPLE_POINT'),
    sjw: field(args, '--sjw'),
  };
}

function phaseOf(args: Arguments): Phase {
  return args.has('-d') ? 'data' : 'nominal';
}

export const timing: Action = {
  name: 'timing',
  summary: 'calculate a bit timing as RTEMS does',
  usage: 'CONTROLLER CLOCK BITRATE [SAMPLE_POINT]',
  options: SJW_OPTION,
  details: `CLOCK is in Hz. ${SAMPLE_POINT_HELP}`,
  examples: ['can timing sja1000 16000000 500000', 'can timing ctucanfd-data 80000000 2000000 800'],
  complete: { CONTROLLER: () => timingLimitsByName().keys() },
  run(shell, args) {
    const table = timingLimitsByName();
    const name = args.text('CONTROLLER');
    const limits = table.get(name);
    if (!limits) throw new CanError('EINVAL', `${excerpt(name)} is not ${alternatives([...table.keys()])}`);
    shell.println(formatTiming(calculateTiming(limits, field(args, 'CLOCK'), requestOf(args))));
  },
};

export const bitrate: Action = {
  name: 'bitrate',
  summary: "show a controller's bit timing, or calculate and set it while it is stopped",
  usage: 'DEV [BITRATE] [SAMPLE_POINT]',
  options: { ...DATA_OPTION, ...SJW_OPTION },
  details: SAMPLE_POINT_HELP,
  examples: ['can stop can0; can bitrate can0 250000; can start can0'],
  complete: completeDevice,
  run(shell, args) {
    const controller = controllerOf(shell, args);
    if (args.has('BITRATE')) controller.setTiming(phaseOf(args), requestOf(args));
    shell.println(formatTiming(controller.timing(phaseOf(args))));
  },
};

export const segments: Action = {
  name: 'segments',
  summary: 'check a bit timing of your own and set it, while the controller is stopped',
  usage: 'DEV PROP_SEG PHASE_SEG1 PHASE_SEG2 SJW BRP',
  options: DATA_OPTION,
  examples: ['can segments can0 6 7 2 1 10'],
  complete: completeDevice,
  run(shell, args) {
    const controller = controllerOf(shell, args);
    controller.setTiming(phaseOf(args), {
      propSeg: field(args, 'PROP_SEG'),
      phaseSeg1: field(args, 'PHASE_SEG1'),
      phaseSeg2: field(args, 'PHASE_SEG2'),
      sjw: field(args, 'SJW'),
      brp: field(args, 'BRP'),
    });
    shell.println(formatTiming(controller.timing(phaseOf(args))));
  },
};
