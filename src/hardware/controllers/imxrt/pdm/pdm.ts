import { type Alarm, type Clock, NS_PER_SECOND } from '../../../../clock/clock.js';
import type { RegisterBank } from '../../../registers/register-bank.js';
import type { Register } from '../../../registers/register.js';
import { perChannel } from '../../common.js';
import type { PeripheralClock } from '../clocks/peripheral-clock.js';
import { silence, type Sound } from './sound.js';

export const PDM_CHANNELS = 8;
export const FIRST_DATA_OFFSET = 0x24;
export const SAMPLE_BYTES = 4;
/** The values of CTRL_1.DISEL. */
export const Request = { NONE: 0, DMA: 1, INTERRUPT: 2 } as const;

const FIFO_SAMPLES = 8;
const ALL_CHANNELS = 0xff;
const UNDERFLOW_SHIFT = 8;
const FULL_SCALE = 2 ** 23;
const QUALITIES = { 0: 'medium', 1: 'high', 4: 'very-low-2', 5: 'very-low-1', 6: 'very-low-0', 7: 'low' };
/** By QSEL: twice the factor by which the quality divides the microphones' clock. */
const CLOCK_HALVES: Readonly<Record<number, number | undefined>> = { 0: 2, 1: 1, 4: 8, 5: 4, 6: 2, 7: 4 };

export interface Decimation {
  readonly CLKDIV: number;
  readonly CICOSR: number;
}

export function sampleRateHz(clockHz: number, { CLKDIV, CICOSR }: Decimation): number {
  return clockHz / (8 * (16 - CICOSR) * Math.max(CLKDIV, 1));
}

/** The filter needs a number of clock cycles for each channel's sample, and must be done before the next. */
export function isTooFast({ CLKDIV, CICOSR }: Decimation, channels: number, quality = 0): boolean {
  const cyclesPerChannel = quality >= 4 && quality <= 6 ? 43 : 93;
  const halves = CLOCK_HALVES[quality] ?? 2;
  // In hundredths, and rounded as NXP's driver does.
  const needed = Math.floor(((10 + cyclesPerChannel * channels) * 100) / (8 * (16 - CICOSR)));
  return Math.floor((CLKDIV * halves) / 2) * 100 < Math.floor((needed * halves) / 2);
}

/** The PDM microphone interface: at the sample rate, each enabled channel's FIFO gets the sound's level. */
export class Pdm {
  readonly CTRL_1: Register;
  readonly CTRL_2: Register<'CLKDIV' | 'CICOSR' | 'QSEL'>;
  readonly STAT: Register;
  readonly FIFO_CTRL: Register<'FIFOWMK'>;
  readonly FIFO_STAT: Register;
  private fifos: number[][] = [];
  private enabledChannels: number[] = [];
  private sound: Sound = silence;
  /** Frames count from when the filter started or changed its rate. */
  private run?: { readonly startNs: number; readonly rateHz: number; nextFrame: number; soundStart: number };
  private nextSample?: Alarm;

  constructor(
    private readonly bank: RegisterBank,
    private readonly clock: Clock,
    private readonly input: PeripheralClock,
    private readonly requestDma: () => void,
  ) {
    const afterWrite = (): void => this.configure();
    this.CTRL_1 = bank.add<string>('CTRL_1', 0x00, {
      summary: 'control 1',
      fields: {
        ...perChannel('CH#EN', PDM_CHANNELS),
        ERREN: 23,
        DISEL: { bits: [25, 24], values: Object.keys(Request) },
        DBGE: 26,
        SRES: { bits: 27, access: 'wo' },
        DBG: 28,
        PDMIEN: 29,
        DOZEN: 30,
        MDIS: 31,
      },
      afterWrite: ({ SRES }) => (SRES ? this.softwareReset() : this.configure()),
    });
    this.CTRL_2 = bank.add('CTRL_2', 0x04, {
      summary: 'clock divider and decimation',
      fields: { CLKDIV: [7, 0], CICOSR: [19, 16], QSEL: { bits: [27, 25], values: QUALITIES } },
      afterWrite,
    });
    this.STAT = bank.add<string>('STAT', 0x08, {
      summary: 'status',
      access: 'ro',
      fields: { ...perChannel('CH#F', PDM_CHANNELS), LOWFREQF: 29, FIR_RDY: 30, BSY_FIL: 31 },
      compute: () => this.filledChannels | (this.run ? (3 << 30) | (Number(this.tooFast) << 29) : 0),
    });
    this.FIFO_CTRL = bank.add('FIFO_CTRL', 0x10, {
      summary: 'FIFO watermark',
      reset: FIFO_SAMPLES - 1,
      fields: { FIFOWMK: [2, 0] },
      afterWrite,
    });
    this.FIFO_STAT = bank.add('FIFO_STAT', 0x14, {
      summary: 'FIFO overflows and underflows',
      access: 'w1c',
      fields: {
        ...perChannel('FIFOOVF#', PDM_CHANNELS),
        ...perChannel('FIFOUND#', PDM_CHANNELS, UNDERFLOW_SHIFT),
      },
      afterWrite: () => this.wake(),
    });
    for (let channel = 0; channel < PDM_CHANNELS; channel++) {
      this.fifos.push([]);
      bank.add(`DATACH${channel}`, FIRST_DATA_OFFSET + SAMPLE_BYTES * channel, {
        summary: `the oldest sample of channel ${channel}`,
        access: 'ro',
        compute: () => this.fifos[channel][0] ?? 0,
        afterRead: () => this.take(channel),
      });
    }
    bank.add('DC_CTRL', 0x64, {
      summary: 'DC removers (only stored)',
      fields: perChannel('DCCONFIG#', PDM_CHANNELS, 0, 2),
    });
    bank.add('RANGE_CTRL', 0x74, {
      summary: 'gains (only stored)',
      fields: perChannel('RANGEADJ#', PDM_CHANNELS, 0, 4),
    });
    const hasSamples = (): boolean => this.requests(Request.INTERRUPT);
    const hasError = (): boolean =>
      this.CTRL_1.isSet('ERREN') && (this.FIFO_STAT.value !== 0 || this.STAT.isSet('LOWFREQF'));
    bank.interrupting = () => hasSamples() || hasError();
    // The first two belong to the voice activity detector, which has no model.
    bank.interruptOutputs = [() => false, () => false, hasSamples, hasError];
    input.onChange(afterWrite);
  }

  get clockHz(): number {
    return this.input.hz;
  }

  get rateHz(): number {
    return sampleRateHz(this.clockHz, this.CTRL_2.decode(this.CTRL_2.value));
  }

  get overflowed(): boolean {
    return (this.FIFO_STAT.value & ALL_CHANNELS) !== 0;
  }

  /** It asks for DMA or an interrupt once every enabled channel has reached the watermark. */
  requests(kind: number): boolean {
    const enabled = this.CTRL_1.value & ALL_CHANNELS;
    return enabled !== 0 && this.CTRL_1.get('DISEL') === kind && this.filledChannels === enabled;
  }

  /** The sound begins with the next sample, and begins again whenever the filter is started. */
  hear(sound: Sound): void {
    this.sound = sound;
    if (this.run) this.run.soundStart = this.nextSample ? this.run.nextFrame : this.framesDue;
  }

  private get filledChannels(): number {
    const watermark = Math.max(1, this.FIFO_CTRL.get('FIFOWMK'));
    let filled = 0;
    for (const channel of this.enabledChannels)
      if (this.fifos[channel].length >= watermark) filled |= 1 << channel;
    return filled;
  }

  private get tooFast(): boolean {
    const fields = this.CTRL_2.decode(this.CTRL_2.value);
    return isTooFast(fields, this.enabledChannels.length, fields.QSEL);
  }

  private get framesDue(): number {
    return this.run
      ? Math.floor(((this.clock.nowNs - this.run.startNs) * this.run.rateHz) / NS_PER_SECOND)
      : 0;
  }

  private softwareReset(): void {
    this.fifos = this.fifos.map(() => []);
    this.FIFO_STAT.value = 0;
    this.configure();
  }

  private configure(): void {
    const { CTRL_1, rateHz } = this;
    this.enabledChannels = [...this.fifos.keys()].filter((channel) => CTRL_1.value & (1 << channel));
    const runs = CTRL_1.isSet('PDMIEN') && !CTRL_1.isSet('MDIS') && !CTRL_1.isSet('DBG') && this.input.runs;
    if (!runs || this.run?.rateHz !== rateHz) {
      this.nextSample?.cancel();
      this.nextSample = undefined;
      this.run = runs ? { startNs: this.clock.nowNs, rateHz, nextFrame: 0, soundStart: 0 } : undefined;
    }
    this.wake();
    this.requestDma();
  }

  private take(channel: number): void {
    if (this.fifos[channel].shift() === undefined) this.FIFO_STAT.value |= 1 << (UNDERFLOW_SHIFT + channel);
    this.wake();
  }

  /** Samples again after a rest. The frames that were due meanwhile are lost. */
  private wake(): void {
    if (!this.run || this.nextSample) return;
    this.run.nextFrame = Math.max(this.run.nextFrame, this.framesDue);
    const { startNs, nextFrame, rateHz } = this.run;
    this.nextSample = this.clock.at(startNs + Math.floor(((nextFrame + 1) * NS_PER_SECOND) / rateHz), () =>
      this.sample(),
    );
  }

  private sample(): void {
    if (!this.run) return;
    const seconds = (this.run.nextFrame++ - this.run.soundStart) / this.run.rateHz;
    let stored = false;
    for (const [microphone, channel] of this.enabledChannels.entries()) {
      const fifo = this.fifos[channel];
      if (fifo.length === FIFO_SAMPLES) this.FIFO_STAT.value |= 1 << channel;
      else {
        const level = Math.round(this.sound(microphone, seconds) * FULL_SCALE);
        fifo.push(Math.min(Math.max(level, -FULL_SCALE), FULL_SCALE - 1) << 8);
        stored = true;
      }
    }
    this.nextSample = undefined;
    // While every FIFO is full and flagged, more samples would change nothing, so time may pass for free.
    if (!stored) return;
    this.wake();
    this.requestDma();
    this.bank.changed.emit();
  }
}
