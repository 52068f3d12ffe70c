import type { TreeNode } from '../../../fdt/tree.js';
import { type BitTiming, calculateTiming, type TimingLimits, type TimingRequest } from './bit-timing.js';
import { CanError } from './can-error.js';
import type { ControllerSetup } from './core.js';
import { modelFor } from './models.js';

const DEFAULT_BITRATE = 500_000;
export const DEFAULT_DATA_BITRATE = 2_000_000;

/** A node never changes, so boots share the search for its timing. */
const setups = new WeakMap<TreeNode, ControllerSetup>();

function clockOf(node: TreeNode): number | undefined {
  const fixedRates = node
    .references('clocks', '#clock-cells')
    .map((clock) => clock?.node.cell('clock-frequency'));
  return (
    node.cell('clock-frequency') ||
    node.cell('nxp,external-clock-frequency') ||
    node.cell('assigned-clock-rates') ||
    fixedRates.find((rate) => rate)
  );
}

/** `bus-speed` is the older name of `bitrate`. */
function requestOf(node: TreeNode, suffix: string): Partial<TimingRequest> {
  return {
    bitrate: node.cell(`bitrate${suffix}`) ?? node.cell(`bus-speed${suffix}`),
    samplePoint: node.cell(`sample-point${suffix}`),
  };
}

/** A clock too slow for the default data rate only costs the controller its CAN FD. */
function dataTimingOf(node: TreeNode, limits: TimingLimits, clockHz: number): BitTiming | undefined {
  const { bitrate, samplePoint } = requestOf(node, '-data');
  try {
    return calculateTiming(limits, clockHz, { bitrate: bitrate ?? DEFAULT_DATA_BITRATE, samplePoint });
  } catch (error) {
    if (error instanceof CanError && bitrate === undefined) return undefined;
    throw error;
  }
}

function readSetup(node: TreeNode): ControllerSetup {
  const model = modelFor(node.compatible);
  const clockHz = clockOf(node) ?? model.clockHz;
  const { bitrate = DEFAULT_BITRATE, samplePoint } = requestOf(node, '');
  return {
    model,
    clockHz,
    nominal: calculateTiming(model.nominal, clockHz, { bitrate, samplePoint }),
    data: model.data && dataTimingOf(node, model.data, clockHz),
  };
}

/** How the controller at a node of the device tree comes up. */
export function setupOf(node: TreeNode): ControllerSetup {
  const setup = setups.get(node) ?? readSetup(node);
  setups.set(node, setup);
  return setup;
}
