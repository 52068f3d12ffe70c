import { type Alarm, NS_PER_US } from '../../../../clock/clock.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Circuit } from '../../../unit.js';
import { perChannel } from '../../common.js';
import type { ClockGate } from '../peripheral.js';
import { DmaChannel } from './channel.js';
import { connectRequest, type RequestLine } from './requests.js';

const CHANNELS = 24;
const ALL_CHANNELS = 2 ** CHANNELS - 1;
const REQUEST_LINES = 44;

/** After this many steps in one instant the engine pauses, so that a list that never ends cannot stop time. */
const STEPS_IN_A_ROW = 1024;
const PAUSE_NS = 10 * NS_PER_US;

/** Lower goes first: fetching, receiving, transmitting, copying. So no peripheral overruns. */
function rank({ isBetweenBlocks, registers: { CC } }: DmaChannel): number {
  if (isBetweenBlocks) return 0;
  return CC.isSet('TYPE') ? 1 + CC.get('DSYNC') : 3;
}

/** The DMA controller. Data takes no time. */
export class Xdmac {
  private readonly channels: readonly DmaChannel[];
  private readonly lines = new Map<number, RequestLine | undefined>();
  private readonly masks = { interrupts: 0, readsSuspended: 0, writesSuspended: 0, softwareRequests: 0 };
  private serving = false;
  private nextTurn?: Alarm;

  constructor(
    private readonly bank: RegisterBank,
    private readonly board: Circuit,
    private readonly gate: ClockGate,
  ) {
    this.channels = Array.from(
      { length: CHANNELS },
      (_, number) => new DmaChannel(bank, number, board.memory),
    );
    gate.switched.on(() => this.serveSoon());
    bank.add('GTYPE', 0x00, {
      summary: 'the numbers of channels and requests, less one',
      access: 'ro',
      reset: (CHANNELS - 1) | ((REQUEST_LINES - 1) << 16),
      fields: { NB_CH: [4, 0], NB_REQ: [22, 16] },
    });
    bank.add('GCFG', 0x04, { summary: 'clock gating (only stored)' });
    bank.add('GWAC', 0x08, { summary: 'weights of the arbiter (only stored)' });
    this.declareChannelBits();
    bank.interrupting = () =>
      !this.serving && (this.where(({ interrupting }) => interrupting) & this.masks.interrupts) !== 0;
  }

  private declareChannelBits(): void {
    const { bank, masks } = this;
    const add = (
      name: string,
      offset: number,
      field: string,
      summary: string,
      { read, write }: { read?(): number; write?(bits: number): void },
    ): unknown =>
      bank.add(name, offset, {
        summary,
        access: read && write ? 'rw' : read ? 'ro' : 'wo',
        fields: perChannel(`${field}#`, CHANNELS),
        compute: read,
        afterWrite: (_, bits) => {
          write?.(bits & ALL_CHANNELS);
          this.serve();
        },
      });
    const forEach = (act: (channel: DmaChannel) => void) => (bits: number) =>
      this.channels.filter(({ number }) => (bits >> number) & 1).forEach(act);

    add('GIE', 0x0c, 'IE', 'interrupt enable', { write: (bits) => (masks.interrupts |= bits) });
    add('GID', 0x10, 'ID', 'interrupt disable', { write: (bits) => (masks.interrupts &= ~bits) });
    add('GIM', 0x14, 'IM', 'interrupt mask', { read: () => masks.interrupts });
    add('GIS', 0x18, 'IS', 'interrupt status', {
      read: () => this.where(({ interrupting }) => interrupting),
    });
    add('GE', 0x1c, 'EN', 'channel enable', { write: forEach((channel) => channel.enable()) });
    add('GD', 0x20, 'DI', 'channel disable', { write: forEach((channel) => channel.disable()) });
    add('GS', 0x24, 'ST', 'enabled channels', { read: () => this.where(({ enabled }) => enabled) });
    add('GRS', 0x28, 'RS', 'read suspend', {
      read: () => masks.readsSuspended,
      write: (bits) => (masks.readsSuspended = bits),
    });
    add('GWS', 0x2c, 'WS', 'write suspend', {
      read: () => masks.writesSuspended,
      write: (bits) => (masks.writesSuspended = bits),
    });
    add('GRWS', 0x30, 'RWS', 'read and write suspend', {
      write(bits) {
        masks.readsSuspended |= bits;
        masks.writesSuspended |= bits;
      },
    });
    add('GRWR', 0x34, 'RWR', 'read and write resume', {
      write(bits) {
        masks.readsSuspended &= ~bits;
        masks.writesSuspended &= ~bits;
      },
    });
    add('GSWR', 0x38, 'SWREQ', 'software request', { write: (bits) => (masks.softwareRequests |= bits) });
    add('GSWS', 0x3c, 'SWRS', 'waiting software requests', { read: () => masks.softwareRequests });
    add('GSWF', 0x40, 'SWF', 'flush', {
      write: forEach(({ registers }) => registers.CIS.set({ FIS: true })),
    });
  }

  private where(test: (channel: DmaChannel) => boolean): number {
    return this.channels.reduce((bits, channel) => bits | (Number(test(channel)) << channel.number), 0);
  }

  /** A request comes in the middle of its peripheral's work, which must end first. */
  private serveSoon(delayNs = 0): void {
    if (this.serving || this.nextTurn || !this.channels.some((channel) => this.isReady(channel))) return;
    this.nextTurn = this.board.clock.after(delayNs, () => {
      this.nextTurn = undefined;
      this.serve();
    });
  }

  private serve(): void {
    if (this.serving) return;
    this.serving = true;
    try {
      const running = this.channels.filter(({ enabled }) => enabled);
      for (let steps = 0; steps < STEPS_IN_A_ROW; steps++) {
        const [next] = running.filter((channel) => this.isReady(channel)).sort((a, b) => rank(a) - rank(b));
        if (!next) break;
        this.step(next);
      }
    } finally {
      this.serving = false;
    }
    this.serveSoon(PAUSE_NS);
    this.bank.changed.emit();
  }

  private step(channel: DmaChannel): void {
    if (!channel.isBetweenBlocks) {
      this.masks.softwareRequests &= ~(1 << channel.number);
      if (channel.registers.CC.isSet('TYPE')) this.lineOf(channel)?.acknowledge();
    }
    channel.step();
  }

  private isReady(channel: DmaChannel): boolean {
    const { readsSuspended, writesSuspended, softwareRequests } = this.masks;
    const { CC } = channel.registers;
    const bit = 1 << channel.number;
    if (!channel.enabled || !this.gate.powered || (readsSuspended | writesSuspended) & bit) return false;
    if (channel.isBetweenBlocks || !CC.isSet('TYPE')) return true;
    return CC.isSet('SWREQ') ? (softwareRequests & bit) !== 0 : (this.lineOf(channel)?.isAsserted() ?? false);
  }

  private lineOf({ registers }: DmaChannel): RequestLine | undefined {
    const id = registers.CC.get('PERID');
    if (!this.lines.has(id))
      this.lines.set(
        id,
        connectRequest(this.board, id, () => this.serveSoon()),
      );
    return this.lines.get(id);
  }
}
