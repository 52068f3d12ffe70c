import { UserError } from '../../../../base/errors.js';
import { type Clock, NS_PER_MS, NS_PER_US } from '../../../../clock/clock.js';
import { type CanFrame, CLASSIC_BYTES, lengthMismatch, makeFrame } from '../frame.js';
import { excerpt, formatFrame, parseBytes, parseHex, parseId, parseLoggedFrame } from '../frame-text.js';
import { type LogEntry, type LogTime, parseLogTime } from './entry.js';

/** `(1502984866.421964) can0 123#DEAD`, to which `candump -x` adds R or T. */
const LOG_FORM = /^(?:\(([^)]*)\)\s*)?(\S+)\s+([^\s#]*#\S*)(?:\s+[RT])?$/i;

/** `can0  123   [2]  DE AD`, with an optional time before it and the columns of `candump -x` after the name. */
const SCREEN_FORM =
  /^(?:\(([^)]*)\)\s*)?(\S+)\s+(?:[RT]X\s+([B-])\s+([E-])\s+)?(\S+)\s+(?:\[(\d+)\]|\{(\w)\})(.*)$/;

/** `candump -e` explains an error frame on lines of its own, such as `controller-problem{rx-overflow}`. */
const ERROR_EXPLANATION =
  /^(?:tx|lost|controller|protocol|transceiver|no|bus|restarted|error)-[a-z-]+(?:\{.*\})?$/;

/** `candump -t A` writes `2017-09-30 15:06:13.191000`. */
function parseTime(text: string | undefined): LogTime | undefined {
  if (text === undefined) return undefined;
  const date = text[4] === '-' ? /^(\S+) (\d\d:\d\d:\d\d)(\.\d+)?$/.exec(text) : null;
  const ms = date ? Date.parse(`${date[1]}T${date[2]}Z`) : NaN;
  return parseLogTime(date && ms >= 0 ? `${ms / 1000}${date[3] ?? ''}` : text.trim());
}

function parseScreenForm(match: RegExpExecArray): LogEntry {
  const [, time, channel, brs, esi, id, length, lengthCode, tail] = match;
  const remote = tail.includes('remote request');
  // The bytes may be followed by their text in quotes, or by the word ERRORFRAME.
  const words = remote ? [] : (tail.split(/['`]|ERRORFRAME/, 1)[0].match(/\S+/g) ?? []);
  const dlc = length === undefined ? parseHex(lengthCode, 'length code') : Number(length);
  // Only a CAN FD frame has its length in two digits.
  const fd = length?.length === 2 && !remote;
  if ((fd || dlc <= CLASSIC_BYTES) && !remote && words.length !== dlc) {
    throw lengthMismatch(dlc, words.length);
  }
  const frame = makeFrame({
    ...parseId(id),
    remote,
    fd,
    bitRateSwitch: brs === 'B',
    errorStateIndicator: esi === 'E',
    dlc,
    data: words.every((word) => /^[01]{8}$/.test(word))
      ? words.map((word) => parseInt(word, 2))
      : parseBytes(words),
  });
  return { frame, channel, time: parseTime(time) };
}

/** Reads a trimmed line in either of candump's forms. Gives nothing for one that only explains the line before. */
export function parseCandumpLine(line: string): LogEntry | undefined {
  const logged = LOG_FORM.exec(line);
  if (logged) return { frame: parseLoggedFrame(logged[3]), channel: logged[2], time: parseTime(logged[1]) };
  const shown = SCREEN_FORM.exec(line);
  if (shown) return parseScreenForm(shown);
  if (ERROR_EXPLANATION.test(line)) return undefined;
  throw new UserError(`${excerpt(line)} is not a frame in candump's log or screen form`);
}

/** The target's time of day at an uptime, as seconds since 1970 with six decimals. */
export function formatTimestamp(clock: Clock, uptimeNs: number): string {
  const bootMs = clock.timeOfDayMs - Math.floor(clock.nowNs / NS_PER_MS);
  const digits = String(bootMs * 1000 + Math.floor(uptimeNs / NS_PER_US)).padStart(7, '0');
  return `${digits.slice(0, -6)}.${digits.slice(-6)}`;
}

export function formatCandumpLine(timestamp: string, channel: string, frame: CanFrame): string {
  return `(${timestamp.padStart(17, '0')}) ${channel} ${formatFrame(frame)}`;
}
