import { UserError } from '../../../../base/errors.js';
import { NS_PER_MS } from '../../../../clock/clock.js';
import { busErrorFrame } from '../error-frames.js';
import { type CanFrame, CLASSIC_BYTES, FD_LENGTHS, lengthMismatch, makeFrame } from '../frame.js';
import { excerpt, parseBytes, parseHex } from '../frame-text.js';
import { type LogEntry, type LogTime, parseLogTime } from './entry.js';

/**
 * The columns of each version, in the letters of `$COLUMNS`: number, offset, type, bus, id, direction,
 * reserved, length code or length, and data. Before version 2 the direction's column also holds the type.
 */
const COLUMNS: Readonly<Record<string, string>> = {
  '1.0': 'NOILD',
  '1.1': 'NOTILD',
  '1.2': 'NOBTILD',
  '1.3': 'NOBTIRLD',
  '2.0': 'NOTIdlD',
  '2.1': 'NOTBIdRLD',
};

const FD_TYPES: Readonly<Record<string, { bitRateSwitch?: boolean; errorStateIndicator?: boolean }>> = {
  FD: {},
  FB: { bitRateSwitch: true },
  FE: { errorStateIndicator: true },
  BI: { bitRateSwitch: true, errorStateIndicator: true },
};
const CLASSIC_TYPES = ['DT', 'RR', 'Rx', 'Tx'];
const ERROR_TYPES = ['ER', 'Error'];
/** Status changes, error counters and the user's own events. */
const OTHER_TYPES = ['ST', 'EC', 'EV', 'Warng'];
/** In version 1.0 this id marks a change of the bus's status. */
const STATUS_ID = 'FFFFFFFF';

export function isTrcLine(line: string): boolean {
  return line.startsWith(';');
}

function parseMilliseconds(text: string): LogTime {
  const { seconds: ms, nanoseconds } = parseLogTime(text);
  return {
    seconds: Math.floor(ms / 1000),
    nanoseconds: (ms % 1000) * NS_PER_MS + Math.round(nanoseconds / 1000),
  };
}

/** PEAK's trace format, versions 1.0 to 2.1. */
export class TrcReader {
  private columns = COLUMNS['1.0'];

  parseLine(line: string): LogEntry | undefined {
    if (isTrcLine(line)) return void this.readHeader(line);
    const words = line.split(/\s+/);
    const field = (letter: string): string | undefined => words[this.columns.indexOf(letter)];
    const type = this.columns.includes('T') ? (field('T') ?? '') : 'DT';
    if (OTHER_TYPES.includes(type) || field('I') === STATUS_ID) return undefined;
    const data = words.slice(this.columns.indexOf('D'));
    const isError = ERROR_TYPES.includes(type) || data[0] === 'ERROR';
    const frame = isError ? busErrorFrame() : this.parseFrame(type, field, data);
    return { frame, channel: field('B') ?? '1', time: parseMilliseconds(field('O') ?? '') };
  }

  private readHeader(line: string): void {
    const [, name, value] = /^;\$(\w+)=(.*)/.exec(line) ?? [];
    if (name === 'COLUMNS') this.columns = value.replaceAll(',', '');
    if (name !== 'FILEVERSION') return;
    if (!Object.hasOwn(COLUMNS, value))
      throw new UserError(`TRC version ${excerpt(value)} is not one of 1.0 to 2.1`);
    this.columns = COLUMNS[value];
  }

  private parseFrame(type: string, field: (letter: string) => string | undefined, words: string[]): CanFrame {
    const fd = Object.hasOwn(FD_TYPES, type);
    if (!fd && !CLASSIC_TYPES.includes(type)) throw new UserError(`${excerpt(type)} is no type of TRC line`);
    const [id = '', count = ''] = [field('I'), field('L') ?? field('l')];
    if (!/^\d{1,4}$/.test(count)) throw new UserError(`length ${excerpt(count)} is not a number`);
    const header = { id: parseHex(id, 'id'), extended: id.length > 4 };
    const dlc = Number(count);
    if (type === 'RR' || words[0] === 'RTR') return makeFrame({ ...header, remote: true, dlc });
    const length = !this.columns.includes('L') ? dlc : fd ? FD_LENGTHS[dlc] : Math.min(dlc, CLASSIC_BYTES);
    if (words.length !== length) throw lengthMismatch(length ?? dlc, words.length);
    return makeFrame({ ...header, fd, ...(fd && FD_TYPES[type]), dlc, data: parseBytes(words) });
  }
}
