import { NS_PER_SECOND } from '../../../clock/clock.js';
import type { CanFrame } from './frame.js';

const DOMINANT = 0;
const RECESSIVE = 1;

/** The CRC delimiter, the ACK slot and its delimiter. */
export const ACKNOWLEDGE_BITS = 3;
export const END_OF_FRAME_BITS = 7;
export const ERROR_FLAG_BITS = 6;
export const ERROR_DELIMITER_BITS = 8;
export const INTERMISSION_BITS = 3;

/** After five equal bits comes one of the other level. */
const STUFF_RUN_MASK = 0b11111;
/** Above the 64-byte frame with every possible stuff bit. */
const MAX_FRAME_BITS = 768;

interface Crc {
  readonly width: number;
  readonly polynomial: number;
  readonly initial: number;
}

// ISO 11898-1:2015.
const CRC_15: Crc = { width: 15, polynomial: 0x4599, initial: 0 };
const CRC_17: Crc = { width: 17, polynomial: 0x1685b, initial: 1 << 16 };
const CRC_21: Crc = { width: 21, polynomial: 0x102899, initial: 1 << 20 };

function nextCrc({ width, polynomial }: Crc, crc: number, bit: number): number {
  const feedback = (crc >> (width - 1)) ^ bit;
  return ((crc << 1) & ((1 << width) - 1)) ^ (polynomial * feedback);
}

function needsStuffing(recent: number): boolean {
  return recent === 0 || recent === STUFF_RUN_MASK;
}

export interface BitRate {
  readonly bitrate: number;
  /** Per mille of the bit. */
  readonly samplePoint: number;
}

/** A node's rates. One with no data rate does not understand CAN FD. */
export interface BitRates {
  readonly nominal: BitRate;
  readonly data?: BitRate;
}

export function bitNs({ bitrate }: BitRate): number {
  return NS_PER_SECOND / bitrate;
}

/** The levels of a frame from its start bit to the end of its CRC, with stuffing. One buffer serves every frame. */
export class WireFrame {
  readonly bits = new Uint8Array(MAX_FRAME_BITS);
  length = 0;
  private frame?: CanFrame;
  /** The place of a recessive BRS bit, after which the data rate holds. */
  private switchBit = 0;
  private algorithm = CRC_15;
  private crc = 0;
  /** The last five bits. */
  private recent = 0;
  private stuffCount = 0;

  encode(frame: CanFrame): void {
    if (frame === this.frame) return;
    this.frame = frame;
    this.length = this.stuffCount = this.switchBit = 0;
    this.recent = RECESSIVE;
    if (frame.error) return;
    this.algorithm = frame.fd ? (frame.data.length > 16 ? CRC_21 : CRC_17) : CRC_15;
    this.crc = this.algorithm.initial;
    this.putHeader(frame);
    for (let index = 0; index < frame.data.length; index++) this.put(frame.data[index], 8);
    if (frame.fd) return this.putFdChecksum();
    this.put(this.crc, CRC_15.width);
    if (needsStuffing(this.recent)) this.putInverse();
  }

  /** When a bit starts, counted from the start of the frame. It may lie past the CRC. */
  startOfBitNs(index: number, { nominal, data }: BitRates): number {
    const slowNs = bitNs(nominal);
    if (!data || this.switchBit === 0 || index <= this.switchBit) return index * slowNs;
    // The rate changes at the sample point of BRS, and back at that of the CRC delimiter.
    const fastNs = bitNs(data);
    const fastBits = this.length - this.switchBit;
    if (index > this.length) return (index - fastBits) * slowNs + fastBits * fastNs;
    const switchNs = (this.switchBit + nominal.samplePoint / 1000) * slowNs;
    return switchNs + (index - this.switchBit - data.samplePoint / 1000) * fastNs;
  }

  private putHeader(frame: CanFrame): void {
    this.put(DOMINANT, 1);
    if (frame.extended) {
      this.put(frame.id >> 18, 11);
      this.put(0b11, 2); // SRR and IDE
      this.put(frame.id, 18);
      this.put(Number(frame.remote), 1);
    } else {
      this.put(frame.id, 11);
      this.put(Number(frame.remote), 1);
      this.put(DOMINANT, 1); // IDE
    }
    if (frame.fd) {
      this.put(0b10, 2); // FDF and a reserved bit
      this.put(Number(frame.bitRateSwitch), 1);
      if (frame.bitRateSwitch) this.switchBit = this.length - 1;
      this.put(Number(frame.errorStateIndicator), 1);
    } else {
      this.put(0, frame.extended ? 2 : 1); // Reserved
    }
    this.put(frame.dlc, 4);
  }

  /** The count of stuff bits in Gray code with parity, then the CRC, with a fixed stuff bit before every four. */
  private putFdChecksum(): void {
    const count = this.stuffCount % 8;
    const counter = ((count ^ (count >> 1)) << 1) | (count & 1);
    for (let shift = 3; shift >= 0; shift--)
      this.crc = nextCrc(this.algorithm, this.crc, (counter >> shift) & 1);
    const width = 4 + this.algorithm.width;
    const field = (counter << this.algorithm.width) | this.crc;
    for (let index = 0; index < width; index++) {
      if (index % 4 === 0) this.putInverse();
      this.bits[this.length++] = (field >> (width - 1 - index)) & 1;
    }
  }

  /** Most of a busy bus's cost is here, so the loop works on locals. */
  private put(value: number, width: number): void {
    const { bits, algorithm } = this;
    let { length, recent, crc } = this;
    for (let shift = width - 1; shift >= 0; shift--) {
      if (needsStuffing(recent)) {
        const stuff = ~recent & 1;
        bits[length++] = stuff;
        recent = (recent << 1) | stuff;
        this.stuffCount++;
        // Only CAN FD protects its stuff bits.
        if (algorithm !== CRC_15) crc = nextCrc(algorithm, crc, stuff);
      }
      const bit = (value >> shift) & 1;
      bits[length++] = bit;
      recent = ((recent << 1) | bit) & STUFF_RUN_MASK;
      crc = nextCrc(algorithm, crc, bit);
    }
    this.length = length;
    this.recent = recent;
    this.crc = crc;
  }

  private putInverse(): void {
    this.bits[this.length] = this.bits[this.length - 1] ^ 1;
    this.length++;
  }
}
