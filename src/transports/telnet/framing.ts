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

/** Cuts a telnet stream into data and commands (RFC 854), however it is split over packets. */
export class FrameReader {
  private afterIac = false;
  private verb?: number;
  private subnegotiation?: number[];

  constructor(private readonly frames: Frames) {}

  read(chunk: Buffer): void {
    for (let index = 0; index < chunk.length;) {
      if (this.afterIac || this.verb !== undefined) {
        this.readCommandByte(chunk[index++]);
        continue;
      }
      const iac = chunk.indexOf(Command.IAC, index);
      if (iac !== index)
        this.readData(iac < 0 && index === 0 ? chunk : chunk.subarray(index, iac < 0 ? undefined : iac));
      this.afterIac = iac >= 0;
      index = iac < 0 ? chunk.length : iac + 1;
    }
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
    // Any command ends a subnegotiation, so a broken one cannot swallow what follows.
    this.subnegotiation = byte === Command.SB ? [] : undefined;
    if (byte >= Command.WILL) this.verb = byte;
    else if (byte === Command.SE && subnegotiation?.length) {
      this.frames.subnegotiation(subnegotiation[0], Buffer.from(subnegotiation.slice(1)));
    } else if (byte !== Command.SB) this.frames.command(byte);
  }
}
