import { UserError } from '../../base/errors.js';
import {
  type CanFrame,
  CLASSIC_BYTES,
  FD_LENGTHS,
  makeFrame,
  upperHex,
} from '../../hardware/buses/can/frame.js';
import { formatData, formatId, parseData, parseHex } from '../../hardware/buses/can/frame-text.js';

/** The letters that start a frame. The capitals mean an extended id. */
export const FRAME_LETTERS = 'tTrRdDbB';

function letterOf({ remote, fd, bitRateSwitch }: CanFrame): string {
  if (fd) return bitRateSwitch ? 'b' : 'd';
  return remote ? 'r' : 't';
}

/** Reads `t1232AABB`: the letter, the id, the length code and the data. */
export function parseSlcanFrame(line: string): CanFrame {
  const letter = line[0].toLowerCase();
  const extended = letter !== line[0];
  const codeAt = extended ? 9 : 4;
  const id = parseHex(line.slice(1, codeAt), 'id');
  const dlc = parseHex(line.charAt(codeAt), 'length code');
  const data = parseData(line.slice(codeAt + 1));
  const fd = letter === 'd' || letter === 'b';
  if (fd ? data.length !== FD_LENGTHS[dlc] : dlc > CLASSIC_BYTES) throw new UserError('wrong length code');
  return makeFrame({ id, extended, remote: letter === 'r', fd, bitRateSwitch: letter === 'b', dlc, data });
}

export function formatSlcanFrame(frame: CanFrame): string {
  const letter = frame.extended ? letterOf(frame).toUpperCase() : letterOf(frame);
  const dlc = frame.fd ? frame.dlc : Math.min(frame.dlc, CLASSIC_BYTES);
  return `${letter}${formatId(frame)}${upperHex(dlc)}${formatData(frame.data)}`;
}
