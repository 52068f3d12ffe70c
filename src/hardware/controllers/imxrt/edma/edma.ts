import { Emitter } from '../../../../base/emitter.js';
import { type Alarm, NS_PER_US } from '../../../../clock/clock.js';
import type { Register } from '../../../registers/register.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Circuit } from '../../../unit.js';
import { Csr, declareDescriptor, type DescriptorRegisters } from './descriptor.js';
import { DmaError, type ErrorFlag, runMinorLoop } from './minor-loop.js';

export const CHANNELS = 32;
const GROUP_CHANNELS = 16;

/** Channels n and n + 16 share the nth interrupt. The one after those is for errors. */
const CHANNEL_PAIR = 0x10001;

/** After this much in one instant the engine pauses, so that a descriptor that never ends cannot stop time. */
const BURST_BYTES = 4096;
const PAUSE_NS = 10 * NS_PER_US;

/** The eDMA engine. A minor loop takes no time, and the channel with the highest priority goes first. */
export class Edma {
  /** A channel has set its bit in INT or ERR. */
  readonly interrupted = new Emitter<number>();
  readonly descriptors: readonly DescriptorRegisters[];
  readonly CR: Register<'EDBG' | 'ERCA' | 'ERGA' | 'HOE' | 'HALT' | 'CLM' | 'EMLM' | 'GRP0PRI' | 'GRP1PRI'>;
  readonly ES: Register<ErrorFlag | 'ERRCHN' | 'VLD'>;
  readonly ERQ: Register;
  readonly INT: Register;
  readonly ERR: Register;
  private readonly priorities: readonly Register<'CHPRI'>[];
  /** The channels whose descriptor has START set. */
  private started = 0;
  private serving = false;
  private pause?: Alarm;

  constructor(
    private readonly bank: RegisterBank,
    private readonly board: Pick<Circuit, 'clock' | 'memory'>,
    private readonly isRequested: (channel: number) => boolean,
  ) {
    const afterWrite = (): void => this.serve();
    this.CR = bank.add('CR', 0x00, {
      summary: 'control',
      reset: 0x400,
      fields: { EDBG: 1, ERCA: 2, ERGA: 3, HOE: 4, HALT: 5, CLM: 6, EMLM: 7, GRP0PRI: 8, GRP1PRI: 10 },
      afterWrite,
    });
    this.ES = bank.add('ES', 0x04, {
      summary: 'the last error',
      access: 'ro',
      fields: { DBE: 0, SBE: 1, SGE: 2, NCE: 3, DOE: 4, DAE: 5, SOE: 6, SAE: 7, ERRCHN: [12, 8], VLD: 31 },
      compute: (stored) => stored | (this.ERR.value === 0 ? 0 : 1 << 31),
    });
    this.ERQ = bank.add('ERQ', 0x0c, { summary: 'channels that take requests', afterWrite });
    const EEI = bank.add('EEI', 0x14, { summary: 'channels whose errors interrupt' });
    this.INT = bank.add('INT', 0x24, { summary: 'channels that interrupt', access: 'w1c' });
    this.ERR = bank.add('ERR', 0x2c, { summary: 'channels with an error', access: 'w1c', afterWrite });
    bank.add('HRS', 0x34, { summary: 'channels with a request', access: 'ro', compute: () => this.requests });
    bank.add('EARS', 0x44, { summary: 'channels that take requests in stop mode (only stored)' });
    // The four bytes of each word are in reverse order.
    this.priorities = Array.from({ length: CHANNELS }, (_, channel) =>
      bank.add(`DCHPRI${channel}`, 0x100 + (channel ^ 3), {
        summary: `the priority of channel ${channel} in its group`,
        width: 1,
        reset: channel % GROUP_CHANNELS,
        fields: { CHPRI: [3, 0], GRPPRI: { bits: [5, 4], access: 'ro' }, DPA: 6, ECP: 7 },
        compute: (stored) => stored | (this.groupPriority(channel) << 4),
      }),
    );
    this.descriptors = Array.from({ length: CHANNELS }, (_, channel) =>
      declareDescriptor(bank, channel, () => {
        this.noteStart(channel);
        this.serve();
      }),
    );

    const set = (register: Register) => (channel: number) => (register.value |= 1 << channel);
    const clear = (register: Register) => (channel: number) => (register.value &= ~(1 << channel));
    this.declareCommand('CEEI', 0x18, 'CAEE', 'clear a bit of EEI', clear(EEI));
    this.declareCommand('SEEI', 0x19, 'SAEE', 'set a bit of EEI', set(EEI));
    this.declareCommand('CERQ', 0x1a, 'CAER', 'clear a bit of ERQ', clear(this.ERQ));
    this.declareCommand('SERQ', 0x1b, 'SAER', 'set a bit of ERQ', set(this.ERQ));
    this.declareCommand('CDNE', 0x1c, 'CADN', "clear a channel's DONE", (channel) => {
      this.descriptors[channel].CSR.value &= ~Csr.DONE;
    });
    this.declareCommand('SSRT', 0x1d, 'SAST', "set a channel's START", (channel) => this.start(channel));
    this.declareCommand('CERR', 0x1e, 'CAEI', 'clear a bit of ERR', clear(this.ERR));
    this.declareCommand('CINT', 0x1f, 'CAIR', 'clear a bit of INT', clear(this.INT));
    bank.interrupting = () => (this.INT.value | (this.ERR.value & EEI.value)) !== 0;
    bank.interruptOutputs = [
      ...Array.from({ length: CHANNELS / 2 }, (_, n) => () => (this.INT.value & (CHANNEL_PAIR << n)) !== 0),
      () => (this.ERR.value & EEI.value) !== 0,
    ];
  }

  /** Runs minor loops while any channel asks for one. A peripheral calls this when its request rises. */
  serve(): void {
    if (this.serving || this.pause) return;
    this.serving = true;
    try {
      for (let moved = 0; !this.CR.isSet('HALT');) {
        const ready = this.started | (this.requests & ~this.ERR.value);
        if (ready === 0) return;
        if (moved >= BURST_BYTES) return this.pauseAndServe();
        moved += this.serveChannel(this.mostUrgent(ready));
      }
    } finally {
      this.serving = false;
    }
  }

  private get requests(): number {
    let requests = 0;
    for (let enabled = this.ERQ.value; enabled !== 0; enabled &= enabled - 1) {
      const lowest = enabled & -enabled;
      if (this.isRequested(31 - Math.clz32(lowest))) requests |= lowest;
    }
    return requests;
  }

  private groupPriority(channel: number): number {
    return this.CR.get(channel < GROUP_CHANNELS ? 'GRP0PRI' : 'GRP1PRI');
  }

  /** Of two with the same priority, the higher channel. */
  private mostUrgent(channels: number): number {
    const highest = 31 - Math.clz32(channels);
    const others = channels & ~(1 << highest);
    if (others === 0) return highest;
    const rival = this.mostUrgent(others);
    const rank = (channel: number): number =>
      this.groupPriority(channel) * GROUP_CHANNELS + this.priorities[channel].get('CHPRI');
    return rank(rival) > rank(highest) ? rival : highest;
  }

  private start(channel: number): void {
    this.descriptors[channel].CSR.value |= Csr.START;
    this.noteStart(channel);
  }

  private pauseAndServe(): void {
    this.pause = this.board.clock.after(PAUSE_NS, () => {
      this.pause = undefined;
      this.serve();
    });
  }

  private noteStart(channel: number): void {
    if (this.descriptors[channel].CSR.value & Csr.START) this.started |= 1 << channel;
    else this.started &= ~(1 << channel);
  }

  /** Gives the bytes moved. An error counts as a word, so that failing for ever pauses too. */
  private serveChannel(channel: number): number {
    const descriptor = this.descriptors[channel];
    descriptor.CSR.value &= ~(Csr.START | Csr.DONE);
    try {
      const result = runMinorLoop(descriptor, this.board.memory, this.CR.isSet('EMLM'));
      if (result.disablesRequests) this.ERQ.value &= ~(1 << channel);
      if (result.linkedChannel !== undefined) this.start(result.linkedChannel);
      if (result.interrupts) this.interrupt(this.INT, channel);
      return result.bytes;
    } catch (error) {
      if (!(error instanceof DmaError)) throw error;
      this.ES.value = this.ES.encode({ [error.flag]: true, ERRCHN: channel });
      if (this.CR.isSet('HOE')) this.CR.set({ HALT: true });
      this.interrupt(this.ERR, channel);
      return 4;
    } finally {
      this.noteStart(channel);
    }
  }

  private interrupt(flags: Register, channel: number): void {
    flags.value |= 1 << channel;
    this.interrupted.emit(channel);
  }

  /** A byte-wide register that acts on the channel written to it, or on all of them. */
  private declareCommand(
    name: string,
    offset: number,
    allField: string,
    summary: string,
    act: (channel: number) => void,
  ): void {
    this.bank.add<string>(name, offset, {
      summary,
      access: 'wo',
      width: 1,
      fields: { [name]: [4, 0], [allField]: 6, NOP: 7 },
      afterWrite: (written) => {
        if (written.NOP) return;
        if (written[allField]) this.descriptors.forEach((_, channel) => act(channel));
        else act(written[name]);
        this.serve();
      },
    });
  }
}
