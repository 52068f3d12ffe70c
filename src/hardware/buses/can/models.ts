import type { TimingLimits } from './bit-timing.js';

/** What sets one kind of controller apart from another, seen from above its driver. */
export interface ControllerModel {
  readonly name: string;
  /** Found in a `compatible` string of its nodes. */
  readonly compatible: RegExp;
  /** For a node whose clock the tree does not give. */
  readonly clockHz: number;
  readonly nominal: TimingLimits;
  /** Only a controller with CAN FD has a data phase. */
  readonly data?: TimingLimits;
}

/** Also stands in for every controller that is not in the table, because its limits are the widest. */
const M_CAN: ControllerModel = {
  name: 'mcan',
  compatible: /m_?can|sam-can/,
  clockHz: 80_000_000,
  nominal: { tseg1: [2, 256], tseg2: [2, 128], sjw: [1, 128], brp: [1, 512], brpStep: 1 },
  data: { tseg1: [1, 32], tseg2: [1, 16], sjw: [1, 16], brp: [1, 32], brpStep: 1 },
};

const MODELS: readonly ControllerModel[] = [
  {
    name: 'sja1000',
    compatible: /sja1000/,
    clockHz: 16_000_000,
    nominal: { tseg1: [1, 16], tseg2: [1, 8], sjw: [1, 4], brp: [2, 128], brpStep: 2 },
  },
  {
    name: 'ctucanfd',
    compatible: /ctucanfd/,
    clockHz: 100_000_000,
    nominal: { tseg1: [2, 190], tseg2: [1, 63], sjw: [1, 31], brp: [1, 8], brpStep: 1 },
    data: { tseg1: [2, 94], tseg2: [1, 31], sjw: [1, 31], brp: [1, 2], brpStep: 1 },
  },
  {
    name: 'flexcan',
    compatible: /flexcan/,
    clockHz: 80_000_000,
    nominal: { tseg1: [2, 96], tseg2: [2, 32], sjw: [1, 16], brp: [1, 1024], brpStep: 1 },
    data: { tseg1: [2, 39], tseg2: [2, 8], sjw: [1, 4], brp: [1, 1024], brpStep: 1 },
  },
  M_CAN,
];

export function modelFor(compatible: readonly string[]): ControllerModel {
  return MODELS.find((model) => compatible.some((name) => model.compatible.test(name))) ?? M_CAN;
}

/** Every set of limits by name: `ctucanfd`, `ctucanfd-data`. */
export function timingLimitsByName(): Map<string, TimingLimits> {
  const table = new Map<string, TimingLimits>();
  for (const { name, nominal, data } of MODELS) {
    table.set(name, nominal);
    if (data) table.set(`${name}-data`, data);
  }
  return table;
}
