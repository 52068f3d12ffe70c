import { firstAddressByte, isTenBit } from '../../../hardware/buses/i2c/address.js';
import { Cmd, FIFO_WORDS, type Lpi2cRegisters } from '../../../hardware/controllers/imxrt/lpi2c/registers.js';
import type { I2cMessage } from '../../i2c/messages.js';
import { modify } from '../../modify.js';
import { SdkError } from '../sdk.js';

export interface TransferOptions {
  /** The first message goes on from a transfer that was left open. */
  readonly noStart?: boolean;
  readonly noStop?: boolean;
}

type Word = Record<'CMD' | 'DATA', number>;

/** The most that one receive command can ask for. */
const RECEIVE_BYTES = 256;
/** NXP's driver queues all the receive commands of a read at once. */
const MAX_READ_BYTES = FIFO_WORDS * RECEIVE_BYTES;

/** The error flags, the worst first. */
const ERRORS = [
  ['PLTF', 'LPI2C_PinLowTimeout', 'a line was held low for longer than MCFGR3.PINLOW'],
  ['ALF', 'LPI2C_ArbitrationLost', 'another controller won the bus'],
  ['NDF', 'LPI2C_Nak', 'a byte was not acknowledged'],
  ['FEF', 'LPI2C_FifoError', 'data came with no START before it'],
] as const;

function* addressWords(address: number, reading: boolean): Iterable<Word> {
  if (isTenBit(address)) {
    yield { CMD: Cmd.START, DATA: firstAddressByte(address, false) };
    yield { CMD: Cmd.TRANSMIT, DATA: address & 0xff };
  }
  if (reading || !isTenBit(address)) yield { CMD: Cmd.START, DATA: firstAddressByte(address, reading) };
}

function* commandWords(
  messages: readonly I2cMessage[],
  { noStart, noStop }: TransferOptions,
): Iterable<Word> {
  for (const [index, message] of messages.entries()) {
    if (index > 0 || !noStart) yield* addressWords(message.address, 'read' in message);
    if ('write' in message) for (const DATA of message.write) yield { CMD: Cmd.TRANSMIT, DATA };
    else {
      for (let left = message.read; left > 0; left -= RECEIVE_BYTES) {
        yield { CMD: Cmd.RECEIVE, DATA: Math.min(left, RECEIVE_BYTES) - 1 };
      }
    }
  }
  if (!noStop) yield { CMD: Cmd.STOP, DATA: 0 };
}

/** One transfer as a driver does it: it feeds the command FIFO and drains the receive FIFO, a word at a time. */
export class Lpi2cTransfer {
  readonly received: number[] = [];
  finished = false;
  error?: SdkError;
  /** The data match flag was set when it ended. */
  matched = false;
  private readonly words: readonly Word[];
  private nextWord = 0;
  private bytesSent = 0;

  constructor(
    private readonly registers: Lpi2cRegisters,
    private readonly messages: readonly I2cMessage[],
    private readonly options: TransferOptions,
  ) {
    if (messages.some((message) => 'counted' in message)) {
      throw new SdkError('InvalidArgument', 'a receive command needs its length beforehand');
    }
    if (messages.some((message) => 'read' in message && message.read > MAX_READ_BYTES)) {
      throw new SdkError('InvalidArgument', `a read has at most ${MAX_READ_BYTES} bytes`);
    }
    this.words = [...commandWords(messages, options)];
  }

  /** The data bytes that have passed so far, in both directions. */
  get count(): number {
    return this.bytesSent + this.received.length;
  }

  /** The bytes of each read message. */
  get replies(): number[][] {
    const rest = [...this.received];
    return this.messages.flatMap((message) => ('read' in message ? [rest.splice(0, message.read)] : []));
  }

  step(): void {
    const { MSR, MFSR, MTDR, MRDR } = this.registers;
    const failure = ERRORS.find(([flag]) => MSR.isSet(flag));
    if (failure) return this.fail(new SdkError(failure[1], failure[2]));
    const word = MFSR.get('TXCOUNT') < FIFO_WORDS ? this.words[this.nextWord] : undefined;
    if (word) {
      MTDR.write(MTDR.encode(word));
      this.nextWord++;
      if (word.CMD === Cmd.TRANSMIT) this.bytesSent++;
    }
    if (MFSR.isSet('RXCOUNT')) this.received.push(MRDR.read());
    else if (!word) this.finish();
  }

  /** Drops what is queued, and ends with a STOP. */
  fail(error: SdkError): void {
    const { MCR, MSR, MFSR, MTDR } = this.registers;
    this.finished = true;
    this.error = error;
    modify(MCR, { RTF: true });
    // A receive command that has begun runs to its end, as on the chip.
    while (MFSR.isSet('RXCOUNT')) modify(MCR, { RRF: true });
    modify(MSR, { NDF: true, ALF: true, FEF: true, PLTF: true });
    if (MSR.isSet('MBF')) MTDR.write(MTDR.encode({ CMD: Cmd.STOP }));
  }

  /** Nothing more moves, so the master is either done or will never be. */
  private finish(): void {
    const { MSR, MFSR } = this.registers;
    if (MFSR.isSet('TXCOUNT') || (MSR.isSet('MBF') && !this.options.noStop)) {
      return this.fail(new SdkError('LPI2C_Timeout', 'the master does not take its commands; set MCR.RST'));
    }
    this.finished = true;
    this.matched = MSR.isSet('DMF');
  }
}
