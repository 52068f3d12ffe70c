import type { Trace } from '../../waveform/trace.js';
import type { BusError } from './error-frames.js';
import type { CanFrame } from './frame.js';
import type { CanNode } from './node.js';
import {
  ACKNOWLEDGE_BITS,
  type BitRate,
  type BitRates,
  END_OF_FRAME_BITS,
  ERROR_DELIMITER_BITS,
  ERROR_FLAG_BITS,
  INTERMISSION_BITS,
  type WireFrame,
} from './wire.js';

/** The signal of a bus's trace: the line as a controller's receive pin sees it. */
export const LINE_SIGNAL = 'rx';

/** About the most by which resynchronisation lets two nodes' bit rates differ. */
const RATE_TOLERANCE = 0.015;
/** Where a node that cannot follow a frame breaks it off. */
const MISREAD_BITS = 12;

function agree(a: BitRate | undefined, b: BitRate | undefined): boolean {
  return a !== undefined && b !== undefined && Math.abs(a.bitrate - b.bitrate) <= b.bitrate * RATE_TOLERANCE;
}

export function canFollow(receiver: BitRates, sender: BitRates, frame: CanFrame): boolean {
  if (!agree(receiver.nominal, sender.nominal)) return false;
  return frame.bitRateSwitch ? agree(receiver.data, sender.data) : !frame.fd || receiver.data !== undefined;
}

/** One try at sending a frame. How it will end is known from the start, and takes effect at the end. */
export class Attempt {
  readonly frame: CanFrame;
  readonly error?: BusError;
  /** When the last bit is over, and when the intermission is. */
  readonly endNs: number;
  readonly freeNs: number;
  /** The sender took the frame back or left, so the attempt has no effect. */
  withdrawn = false;
  private readonly rates: BitRates;
  private readonly receivers: CanNode[] = [];
  /** The nodes that see an error in the frame. */
  private readonly objectors: CanNode[] = [];
  /** How many bits go before the error flag or the end-of-frame field. */
  private readonly bitCount: number;

  constructor(
    readonly sender: CanNode,
    nodes: readonly CanNode[],
    private readonly wire: WireFrame,
    readonly startNs: number,
  ) {
    const frame = sender.nextFrame as CanFrame;
    this.frame = frame.fd && sender.counters.passive ? { ...frame, errorStateIndicator: true } : frame;
    this.rates = sender.rates();
    this.error = this.judge(nodes);
    wire.encode(this.frame);
    this.bitCount = this.countBits();
    const allBits = this.bitCount + this.closingBits;
    this.endNs = startNs + Math.round(wire.startOfBitNs(allBits, this.rates));
    this.freeNs = startNs + Math.round(wire.startOfBitNs(allBits + INTERMISSION_BITS, this.rates));
  }

  complete(): void {
    const { sender, frame, error } = this;
    for (const node of this.objectors) node.receiveFailed(error ?? 'stuff', this.receivers.length > 0);
    if (error) {
      if (error !== 'ack') for (const node of this.receivers) node.receiveFailed(error, false);
      return sender.transmitFailed(error);
    }
    if (!sender.faults.take('drop', frame.id)) {
      for (const node of this.receivers) if (!node.faults.take('drop', frame.id)) node.receive(frame);
      if (sender.modes.has('loopback')) sender.receive(frame);
    }
    sender.transmitted();
  }

  draw(trace: Trace): void {
    const { wire, rates } = this;
    const allBits = this.bitCount + this.closingBits + INTERMISSION_BITS;
    trace.begin(this.startNs);
    for (let index = 0; index < allBits; index++) {
      trace.set(LINE_SIGNAL, this.isDominant(index) ? 0 : 1);
      trace.advance(wire.startOfBitNs(index + 1, rates) - wire.startOfBitNs(index, rates));
    }
  }

  /** Sorts the other nodes into receivers and objectors, and tells what becomes of the frame. */
  private judge(nodes: readonly CanNode[]): BusError | undefined {
    const { sender, frame } = this;
    const corrupted = !frame.error && sender.faults.take('corrupt', frame.id) !== undefined;
    let error: BusError | undefined = corrupted ? 'crc' : undefined;
    let acknowledged = sender.modes.has('loopback') || sender.modes.has('presume-ack');
    for (const node of nodes) {
      if (node === sender || !node.online) continue;
      const follows = canFollow(node.rates(), this.rates, frame);
      const silent = node.modes.has('listen-only');
      if (frame.error || (follows && !node.faults.take('corrupt', frame.id))) {
        this.receivers.push(node);
        acknowledged ||= !silent;
      } else {
        this.objectors.push(node);
        if (!silent && !node.counters.passive) error = follows ? (error ?? 'crc') : 'stuff';
      }
    }
    return error ?? (acknowledged || frame.error ? undefined : 'ack');
  }

  private countBits(): number {
    if (this.frame.error) return 0;
    if (this.error === 'stuff') return MISREAD_BITS;
    // The flag for a missing acknowledgement takes the place of the ACK delimiter.
    return this.wire.length + ACKNOWLEDGE_BITS - (this.error === 'ack' ? 1 : 0);
  }

  private get endsInErrorFlag(): boolean {
    return this.error !== undefined || this.frame.error;
  }

  private get closingBits(): number {
    return this.endsInErrorFlag ? ERROR_FLAG_BITS + ERROR_DELIMITER_BITS : END_OF_FRAME_BITS;
  }

  private isDominant(index: number): boolean {
    const { wire, error } = this;
    if (index >= this.bitCount) {
      const passiveFlag = error === 'ack' && this.sender.counters.passive;
      return this.endsInErrorFlag && !passiveFlag && index < this.bitCount + ERROR_FLAG_BITS;
    }
    if (index >= wire.length) return index === wire.length + 1 && !error;
    const flipped = error === 'crc' && index === wire.length - 1;
    return (wire.bits[index] === 0) !== flipped;
  }
}
