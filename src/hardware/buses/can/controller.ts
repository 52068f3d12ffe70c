import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { LINE_SIGNAL } from './attempt.js';
import { CanBus } from './bus.js';
import { CanCore } from './core.js';
import { formatFrame } from './frame-text.js';
import { setupOf } from './tree-setup.js';

/** Controllers whose nodes have the same string here are wired together, and so are all that have none. */
const BUS_PROPERTY = 'virtems,can-bus';

const ERROR_TEXTS = { ack: 'not acknowledged', crc: 'CRC error', stuff: 'stuff error' } as const;

/** A bus takes the name of its first controller. */
function busFor({ board, node, name }: Unit): CanBus {
  const label = node.string(BUS_PROPERTY);
  const peer = board.find(
    (other) => other.controller === 'can' && other.get(CanCore) && other.node.string(BUS_PROPERTY) === label,
  );
  if (peer) return (peer.get(CanCore) as CanCore).node.bus;

  const trace = board.waveform.trace(name, { [LINE_SIGNAL]: 1 }, { selfClocked: true });
  const bus = new CanBus(name, board.clock, trace);
  bus.carried.on(({ sender, frame, error, endNs }) => {
    if (!board.traffic.watched) return;
    const text = error ? `${formatFrame(frame)} ${ERROR_TEXTS[error]}` : formatFrame(frame);
    board.traffic.emit({
      timeNs: endNs,
      bus: sender.name,
      alsoOn: bus.nodes.map((other) => other.name),
      text,
    });
  });
  return bus;
}

function attach(unit: Unit): void {
  const setup = setupOf(unit.node);
  const { node, timings } = unit.provide(new CanCore(unit.name, busFor(unit), setup));
  unit.onRemove(() => node.remove());
  unit.faults = node.faults;
  unit.describe = () => `${timings.nominal.bitrate} bit/s, ${node.state}, on the bus of ${node.bus.name}`;
}

export const canController: Model = {
  name: 'CAN controller',
  compatible: ['nxp,sja1000', 'ctu,ctucanfd', 'bosch,m_can'],
  controller: 'can',
  fallback: true,
  attach,
};
