import { Emitter } from '../../../base/emitter.js';
import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { Fault } from '../../faults.js';
import type { Unit } from '../../unit.js';
import { TrafficLine } from '../traffic-line.js';
import {
  firstAddressByte,
  formatAddress,
  isTenBit,
  isTenBitHeader,
  joinTenBit,
  MAX_10_BIT_ADDRESS,
} from './address.js';
import { I2cDrawing } from './drawing.js';
import { type I2cFaultKind, type Resident, Segment } from './segment.js';
import type { I2cStep, I2cTarget } from './target.js';

/** After `ack` and `nack` the controller still has the bus and owes a STOP. After the others it has lost it. */
export type I2cOutcome = 'ack' | 'nack' | 'arbitration' | 'timeout' | 'stuck' | 'off';

export const DEFAULT_CLOCK_HZ = 100_000;
/** Ultra fast mode, the fastest that the standard defines. */
export const MAX_CLOCK_HZ = 5_000_000;

/** Eight bits and the acknowledge. A START and a STOP each last about one more. */
const CLOCKS_PER_BYTE = 9;

/** The last message of a transfer, which is what a controller's registers still show after it. */
export interface Ending {
  readonly address?: number;
  readonly reading: boolean;
  readonly lastByteRead?: number;
}

/** What lasts from a START to its STOP. */
interface Transfer extends Ending {
  readonly line?: TrafficLine;
  /** Those that acknowledged their address at some time, and so wait for the STOP. */
  readonly involved: Set<I2cTarget>;
  /** Those that take part in the present message. */
  selected: readonly Resident[];
  reading: boolean;
  address?: number;
  /** The first byte of a 10-bit address, while the second is due. */
  header?: number;
  dataBytes: number;
  lastByteRead?: number;
}

/**
 * An I2C bus as a controller's shift register sees it: START, bytes and STOP, each done at once.
 * Faults strike here, and traffic and waveforms come from here, whichever controller drives it.
 */
export class I2cWire {
  readonly segment = new Segment();
  clockHz = DEFAULT_CLOCK_HZ;
  /** How the bus's driver sets the rate. A controller with dividers of its own replaces it. */
  requestClock = (clockHz: number): void => void (this.clockHz = clockHz);
  /** A bus whose controller is switched off carries nothing. */
  powered = true;
  readonly stopped = new Emitter<Ending>();
  lastEnding?: Ending;
  /** Lets a controller that holds back a STOP send it, before another master looks at the bus. */
  settle?: () => void;
  /** How long all that it has carried would take on real lines. */
  busyNs = 0;
  private transfer?: Transfer;
  private readonly drawing?: I2cDrawing;

  constructor(
    private readonly controller: Unit,
    { traced = true } = {},
  ) {
    const trace = traced && controller.board.waveform.trace(`i2c${controller.number}`, { scl: 1, sda: 1 });
    if (!trace) return;
    const drawing = (this.drawing = new I2cDrawing(trace));
    this.segment.faults.changed.on(() => drawing.holdData(this.stuck));
  }

  /** The name that its traffic goes under. */
  get name(): string {
    return this.controller.name;
  }

  /** Between a START and its STOP. */
  get busy(): boolean {
    this.settle?.();
    return this.transfer !== undefined;
  }

  get stuck(): boolean {
    return this.segment.faults.pending.some(({ kind, after }) => kind === 'stuck' && after === 0);
  }

  /** How long a byte and its acknowledge take. */
  get byteNs(): number {
    return Math.round((CLOCKS_PER_BYTE * NS_PER_SECOND) / this.clockHz);
  }

  /** False while a target that the step is meant for holds the clock low. */
  isReadyFor(step: I2cStep): boolean {
    const residents = step.kind === 'address' ? this.segment.at(step.address) : this.transfer?.selected;
    return residents?.every(({ target }) => target.isReadyFor?.(step) ?? true) ?? true;
  }

  /** A START, or a repeated START, and the byte after it: a 7-bit address with its direction, or a 10-bit header. */
  start(byte: number): I2cOutcome {
    if (!this.powered) return 'off';
    const transfer = (this.transfer ??= this.newTransfer());
    for (const { target } of transfer.selected) target.restart?.();
    transfer.selected = [];
    transfer.reading = (byte & 1) === 1;
    transfer.header = undefined;
    if (transfer.address === undefined && this.stuck) return this.lose(transfer, 'stuck');
    this.drawing?.start(this.clockHz);
    this.count(1);
    if (!isTenBitHeader(byte)) return this.select(transfer, byte >> 1, byte);

    const matches = (address: number): boolean => firstAddressByte(address, transfer.reading) === byte;
    const { address } = transfer;
    // A 10-bit read names only the high bits, and goes to the chip that a write has just addressed.
    if (transfer.reading && address !== undefined && matches(address))
      return this.select(transfer, address, byte);
    if (transfer.reading || !this.segment.addresses().filter(isTenBit).some(matches)) {
      return this.select(transfer, byte >> 1, byte);
    }
    transfer.header = byte;
    return this.answer(transfer, byte, true);
  }

  /** A START and a whole address of either length. */
  address(address: number, reading: boolean): I2cOutcome {
    if (isTenBit(address) && !(reading && this.transfer?.address === address)) {
      let outcome = this.start(firstAddressByte(address, false));
      if (outcome === 'ack') outcome = this.write(address & 0xff);
      if (outcome !== 'ack' || !reading) return outcome;
    }
    return this.start(firstAddressByte(address, reading));
  }

  write(byte: number): I2cOutcome {
    const { transfer } = this;
    if (!transfer) return 'nack';
    if (transfer.header !== undefined) {
      const address = joinTenBit(transfer.header, byte);
      transfer.header = undefined;
      return this.select(transfer, address, byte);
    }
    const index = transfer.dataBytes++;
    const atThisByte = (fault: Fault): boolean => fault.byte === index;
    const sent = this.flip(transfer, byte, atThisByte);
    let acknowledged = false;
    if (!transfer.reading && !this.strikes(transfer, 'nack', atThisByte)) {
      for (const { target } of transfer.selected) acknowledged = target.write(sent) || acknowledged;
    }
    transfer.line?.addByte(sent);
    return this.answer(transfer, sent, acknowledged);
  }

  /** The controller acknowledges every byte but the last that it wants. */
  read(acknowledge: boolean): number {
    const byte = this.receive();
    this.acknowledge(acknowledge);
    return byte;
  }

  /** The first half of `read`, for a controller that decides later whether it wants more. */
  receive(): number {
    const { transfer } = this;
    if (!transfer) return 0xff;
    // The lines are open drains, so of several senders any 0 wins.
    let byte = 0xff;
    if (transfer.reading) for (const { target } of transfer.selected) byte &= target.read();
    this.count(CLOCKS_PER_BYTE);
    const index = transfer.dataBytes++;
    const isFirstRead = transfer.lastByteRead === undefined;
    byte = this.flip(transfer, byte, (fault) =>
      fault.byte === undefined ? isFirstRead : fault.byte === index,
    );
    transfer.line?.addByte(byte);
    return (transfer.lastByteRead = byte);
  }

  acknowledge(wantsMore: boolean): void {
    const byte = this.transfer?.lastByteRead;
    if (byte !== undefined) this.drawing?.byte(byte, wantsMore);
  }

  stop(): void {
    const { transfer } = this;
    if (!transfer) return;
    this.transfer = undefined;
    this.drawing?.stop();
    this.count(1);
    if (transfer.line) this.report(transfer.line.toString());
    for (const target of transfer.involved) target.stop?.();
    this.stopped.emit((this.lastEnding = transfer));
  }

  /** Nine clock pulses and a STOP. False when `segment` is still stuck after them. */
  recover(segment: Segment): boolean {
    this.stop();
    this.drawing?.recover(this.clockHz);
    const stuckFaults = (): Fault[] => segment.faults.pending.filter(({ kind }) => kind === 'stuck');
    for (const { address } of stuckFaults()) segment.faults.take('stuck', address);
    this.report('recovery');
    return !stuckFaults().some(({ after }) => after === 0);
  }

  private count(clocks: number): void {
    this.busyNs += (clocks * NS_PER_SECOND) / this.clockHz;
  }

  private newTransfer(): Transfer {
    const line = this.controller.board.traffic.watched ? new TrafficLine() : undefined;
    return { line, involved: new Set(), selected: [], reading: false, dataBytes: 0 };
  }

  private select(transfer: Transfer, address: number, byte: number): I2cOutcome {
    // Each chip gives a fault one chance in a transfer, however many messages it gets.
    const isNew = address !== transfer.address;
    if (isNew) transfer.line?.add(formatAddress(address));
    transfer.line?.add(transfer.reading ? 'read' : 'write');
    transfer.address = address;
    transfer.selected = this.segment.at(address);
    if (isNew) {
      const lost = this.lossByFault(transfer);
      if (lost) {
        this.drawing?.byte(byte, false);
        return this.lose(transfer, lost);
      }
      const atAddress = (fault: Fault): boolean => fault.byte === undefined;
      if (transfer.selected.length > 0 && this.strikes(transfer, 'nack', atAddress)) transfer.selected = [];
    }
    transfer.selected = transfer.selected.filter(({ target }) => target.start(transfer.reading, address));
    for (const { target } of transfer.selected) transfer.involved.add(target);
    return this.answer(transfer, byte, transfer.selected.length > 0);
  }

  private answer(transfer: Transfer, byte: number, acknowledged: boolean): I2cOutcome {
    this.drawing?.byte(byte, acknowledged);
    this.count(CLOCKS_PER_BYTE);
    if (!acknowledged) transfer.line?.add('NACK');
    return acknowledged ? 'ack' : 'nack';
  }

  private lossByFault(transfer: Transfer): I2cOutcome | undefined {
    // A stuck line is a state, which only recovery uses up. Transfers just count down to it.
    if (this.pendingFault(transfer, 'stuck')?.fault.after === 0) return 'stuck';
    this.strikes(transfer, 'stuck');
    if (this.strikes(transfer, 'arbitration')) return 'arbitration';
    return this.strikes(transfer, 'timeout') && 'timeout';
  }

  private lose(transfer: Transfer, outcome: I2cOutcome): I2cOutcome {
    transfer.line?.add(outcome.toUpperCase());
    this.stop();
    return outcome;
  }

  private flip(transfer: Transfer, byte: number, applies: (fault: Fault) => boolean): number {
    const fault = this.strikes(transfer, 'flip', applies);
    return fault ? (byte ^ (fault.mask ?? 1)) & 0xff : byte;
  }

  /** Looks among the faults of the addressed chip's own segment, and then among those of the bus. */
  private pendingFault(
    transfer: Transfer,
    kind: I2cFaultKind,
  ): { fault: Fault; segment: Segment } | undefined {
    const address = (transfer.address ?? 0) & MAX_10_BIT_ADDRESS;
    const own = transfer.selected[0]?.segment;
    const segment = own?.faults.peek(kind, address) ? own : this.segment;
    const fault = segment.faults.peek(kind, address);
    return fault && { fault, segment };
  }

  /** Offers a fault a chance to strike. */
  private strikes(
    transfer: Transfer,
    kind: I2cFaultKind,
    applies?: (fault: Fault) => boolean,
  ): Fault | undefined {
    const pending = this.pendingFault(transfer, kind);
    if (!pending || applies?.(pending.fault) === false) return undefined;
    return pending.segment.faults.take(kind, pending.fault.address);
  }

  private report(text: string): void {
    const { board, name } = this.controller;
    board.traffic.emit({ timeNs: board.clock.nowNs, bus: name, text });
  }
}
