import { UserError } from '../../../../base/errors.js';
import { busErrorFrame } from '../error-frames.js';
import { type CanFrame, CLASSIC_BYTES, lengthMismatch, makeFrame } from '../frame.js';
import { excerpt, parseHex } from '../frame-text.js';
import { addTimes, type LogEntry, parseLogTime, TIME_ZERO } from './entry.js';

const BASE_LINE = /^base\s+(hex|dec)(?:\s+timestamps\s+(absolute|relative))?/i;
const OTHER_HEADER_LINE = /^(date\s|(no\s+)?internal\s+events|(begin|end)\s+triggerblock)/i;
const DIRECTION = /^(rx|tx|txrq)$/i;
/** In a CANFD line's flags: the frame really is CAN FD. Such lines hold classic frames too. */
const FLAG_EDL = 0x1000;
const FLAG_REMOTE = 0x10;

export function isAscLine(line: string): boolean {
  return BASE_LINE.test(line) || OTHER_HEADER_LINE.test(line) || /^\d+[.,]\d+\s+(\d+|CANFD)\s/.test(line);
}

/** Vector's ASC format. Its header decides how the lines after it are read. */
export class AscReader {
  private decimal = false;
  private relative = false;
  private time = TIME_ZERO;

  /** Reads a trimmed line. Gives nothing for the header and for events that are not frames. */
  parseLine(line: string): LogEntry | undefined {
    const base = BASE_LINE.exec(line);
    if (base) {
      this.decimal = base[1].toLowerCase() === 'dec';
      this.relative = base[2]?.toLowerCase() === 'relative';
    }
    if (base || OTHER_HEADER_LINE.test(line)) return undefined;

    const [stamp, ...words] = line.split(/\s+/);
    this.time = this.relative ? addTimes(this.time, parseLogTime(stamp)) : parseLogTime(stamp);
    if (words.length < 2) throw new UserError('the line ends before its event');
    const fdLine = words[0].toUpperCase() === 'CANFD';
    const [channel, ...event] = fdLine ? words.slice(1) : words;
    if (!/^\d+$/.test(channel)) return undefined;
    const frame = fdLine ? this.parseFdEvent(event) : this.parseClassicEvent(event);
    return frame && { frame, channel, time: this.time };
  }

  /** `ID DIRECTION d DLC BYTE...` or `ID DIRECTION r [DLC]`. */
  private parseClassicEvent(words: readonly string[]): CanFrame | undefined {
    const [name, direction = '', kind = '', length = '', ...rest] = words;
    if (/^errorframe$/i.test(name)) return busErrorFrame();
    // Statistics, transport protocols and the like have a word where a frame has its id.
    if (!DIRECTION.test(direction) && !/^[\da-f]+x?$/i.test(name)) return undefined;
    if (!this.wasOnBus(direction)) return undefined;
    // A log written with a database names the message, even as `ACC`, and gives the id at the end.
    const idAt = rest.lastIndexOf('ID');
    const id = idAt >= 0 && !/^\d/.test(name) ? this.parseId(rest[idAt + 2] ?? '', true) : this.parseId(name);
    if (kind.toLowerCase() === 'r') {
      return makeFrame({
        ...id,
        remote: true,
        dlc: /^[\da-f]{1,2}$/i.test(length) ? this.parseDlc(length) : 0,
      });
    }
    if (kind.toLowerCase() !== 'd')
      throw new UserError(`${excerpt(kind)} is neither d (data) nor r (remote)`);
    const dlc = this.parseDlc(length);
    return makeFrame({ ...id, dlc, data: this.parseData(rest, Math.min(dlc, CLASSIC_BYTES)) });
  }

  /** `DIRECTION ID [NAME] BRS ESI DLC LENGTH BYTE... DURATION BITS FLAGS ...`. */
  private parseFdEvent([direction = '', name = '', ...words]: readonly string[]): CanFrame | undefined {
    if (!this.wasOnBus(direction)) return undefined;
    if (/^errorframe$/i.test(name)) return busErrorFrame();
    const id = this.parseId(name);
    const [brs, esi, code = '', length = '', ...rest] = /^[01]$/.test(words[0]) ? words : words.slice(1);
    const dlc = this.parseDlc(code);
    const data = this.parseData(rest, this.parseNumber(length, 'length', true));
    const flags = parseInt(rest[data.length + 2], 16);
    if (data.length === 0 && (dlc > 0 || flags & FLAG_REMOTE)) return makeFrame({ ...id, remote: true, dlc });
    const bitRateSwitch = brs === '1';
    const errorStateIndicator = esi === '1';
    // Some writers leave the flags out. Where they stand, only EDL makes a frame of 8 bytes CAN FD.
    const fd =
      Number.isNaN(flags) ||
      (flags & FLAG_EDL) !== 0 ||
      bitRateSwitch ||
      errorStateIndicator ||
      data.length > CLASSIC_BYTES;
    return makeFrame({ ...id, fd, bitRateSwitch, errorStateIndicator, dlc, data });
  }

  /** A transmit request is logged again when it is sent. */
  private wasOnBus(direction: string): boolean {
    if (!DIRECTION.test(direction))
      throw new UserError(`direction ${excerpt(direction)} is neither Rx nor Tx`);
    return direction.toLowerCase() !== 'txrq';
  }

  private parseId(text: string, decimal = this.decimal): { id: number; extended?: boolean } {
    const id = this.parseNumber(text.replace(/x$/i, ''), 'id', decimal);
    return /x$/i.test(text) ? { id, extended: true } : { id };
  }

  /** One digit is hexadecimal in either base. */
  private parseDlc(text: string): number {
    return this.parseNumber(text, 'length code', text.length > 1 && this.decimal);
  }

  private parseData(words: readonly string[], count: number): number[] {
    const end = words.indexOf('Length');
    const available = end < 0 ? words.length : end;
    if (available < count) throw lengthMismatch(count, available);
    return words.slice(0, count).map((word) => this.parseNumber(word, 'byte', this.decimal));
  }

  private parseNumber(text: string, what: string, decimal: boolean): number {
    if (!decimal) return parseHex(text, what);
    if (!/^\d+$/.test(text)) throw new UserError(`${what} ${excerpt(text)} is not decimal`);
    return Number(text);
  }
}
