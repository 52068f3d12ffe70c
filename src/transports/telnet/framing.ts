import { indexOfByte } from '../../shell/streams.js';

export const Command = {
  SE: 240,
  BRK: 243,
  IP: 244,
  AYT: 246,
  EC: 247,
  EL: 248,
  SB: 250,
  WILL: 251,
  WONT: 252,
  DO: 253,
  DONT: 254,
  IAC: 255,
} as const;

export const Option = { ECHO: 1, SGA: 3, TIMING_MARK: 6, TTYPE: 24, NAWS: 31 } as const;

/** RFC 1184's end of file. No command has a lower code. */
const LOWEST_COMMAND = 236;
/** The option's code, the width and the height. */
const NAWS_BYTES = 5;

/** No option here needs more. The rest of a longer one is dropped. */
const LONGEST_SUBNEGOTIATION = 64;

export interface Frames {
  data(bytes: Buffer): void;
  /** A command of one byte, such as AYT. */
  command(code: number): void;
  negotiation(verb: number, option: number): void;
  subnegotiation(option: number, bytes: Buffer): void;
}

export function escapeIac(bytes: Buffer): Buffer {
  if (!bytes.includes(Command.IAC)) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\xff', '\xff\xff'), 'latin1');
}

/**
 * A Synch is IAC and an urgent byte. The socket leaves that byte out and ends a read there, so the IAC
 * seems to belong to what comes next. This tells the two cases that would pass for commands.
 */
function followsSynch([first, second]: Buffer): boolean {
  const startsCharacter = first >= LOWEST_COMMAND && first <= Command.IP && second >> 6 === 0b10;
  const startsCommand = first === Command.IAC && second >= Command.SE && second !== Command.IAC;
  return startsCharacter || startsCommand;
}

/** Cuts a telnet stream into data and commands (RFC 854), however it is split over packets. */
export class FrameReader {
  private afterIac = false;
  private verb?: number;
  private subnegotiation?: number[];

  constructor(
    private readonly frames: Frames,
    /** The far end is a keyboard: it may send a Synch, and its data is text, which has no 0xFF. */
    private readonly fromKeyboard = false,
  ) {}

  /** The chunk is data and nothing else, as nearly all are. */
  isPlain(chunk: Buffer): boolean {
    return (
      !this.afterIac && this.verb === undefined && !this.subnegotiation && indexOfByte(chunk, Command.IAC) < 0
    );
  }

  read(chunk: Buffer): void {
    if (this.afterIac && this.fromKeyboard && !this.subnegotiation && followsSynch(chunk))
      this.afterIac = false;
    for (let index = 0; index < chunk.length;) {
      if (this.sizeEndsInIac && !this.afterIac && chunk[index] === Command.SE) this.afterIac = true;
      if (this.afterIac || this.verb !== undefined) {
        this.readCommandByte(chunk[index++]);
        continue;
      }
      const iac = indexOfByte(chunk, Command.IAC, index);
      if (iac !== index)
        this.readData(iac < 0 && index === 0 ? chunk : chunk.subarray(index, iac < 0 ? undefined : iac));
      this.afterIac = iac >= 0;
      index = iac < 0 ? chunk.length : iac + 1;
    }
  }

  /** busybox does not double a 255 in its window size, so at the end it pairs up with the IAC of IAC SE. */
  private get sizeEndsInIac(): boolean {
    const bytes = this.subnegotiation;
    return bytes?.length === NAWS_BYTES && bytes[0] === Option.NAWS && bytes.at(-1) === Command.IAC;
  }

  private readData(bytes: Buffer): void {
    if (!this.subnegotiation) this.frames.data(bytes);
    else this.subnegotiation.push(...bytes.subarray(0, LONGEST_SUBNEGOTIATION - this.subnegotiation.length));
  }

  private readCommandByte(byte: number): void {
    const { verb, subnegotiation } = this;
    this.afterIac = false;
    this.verb = undefined;
    if (verb !== undefined) return this.frames.negotiation(verb, byte);
    if (byte === Command.IAC) return this.readData(Buffer.of(byte));
    // No command: the IAC was a 255 that was not doubled, or what is left of a Synch.
    if (byte < LOWEST_COMMAND)
      return this.readData(subnegotiation ? Buffer.of(Command.IAC, byte) : Buffer.of(byte));
    // Any command ends a subnegotiation, so a broken one cannot swallow what follows.
    this.subnegotiation = byte === Command.SB ? [] : undefined;
    if (byte >= Command.WILL) this.verb = byte;
    else if (byte === Command.SE && subnegotiation?.length) {
      this.frames.subnegotiation(subnegotiation[0], Buffer.from(subnegotiation.slice(1)));
    } else if (byte !== Command.SB) this.frames.command(byte);
  }
}
