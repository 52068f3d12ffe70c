import { UserError } from '../../base/errors.js';
import { CanError } from '../../hardware/buses/can/can-error.js';
import {
  type CanFrame,
  makeFrame,
  MAX_EXTENDED_ID,
  MAX_STANDARD_ID,
  upperHex,
} from '../../hardware/buses/can/frame.js';
import { excerpt, formatId, parseHex, parseId } from '../../hardware/buses/can/frame-text.js';

/** Passes frames of its kind whose id equals its own in the bits of the mask; or, inverted, all others. */
export interface CanFilter {
  readonly id: number;
  readonly extended: boolean;
  readonly mask: number;
  readonly inverted: boolean;
}

/** Reads `ID`, `ID:MASK` or `ID~MASK`, as candump does. */
export function parseFilter(text: string): CanFilter {
  const [idText, maskText, extra] = text.split(/[:~]/);
  try {
    const { id, extended, error } = makeFrame(parseId(idText));
    if (error || extra !== undefined) throw new UserError('it is not ID, ID:MASK or ID~MASK');
    const allBits = extended ? MAX_EXTENDED_ID : MAX_STANDARD_ID;
    const mask = maskText === undefined ? allBits : parseHex(maskText, 'mask') & allBits;
    return { id, extended, mask, inverted: text.includes('~') };
  } catch (error) {
    throw error instanceof UserError
      ? new CanError('EINVAL', `bad filter ${excerpt(text)}: ${error.message}`)
      : error;
  }
}

export function formatFilter(filter: CanFilter): string {
  return `${formatId(filter)}${filter.inverted ? '~' : ':'}${upperHex(filter.mask, filter.extended ? 8 : 3)}`;
}

/** With no filters everything passes, and otherwise what any of them passes. Error frames have no id to match. */
export function passes(filters: readonly CanFilter[], frame: CanFrame): boolean {
  if (filters.length === 0 || frame.error) return true;
  return filters.some(
    ({ id, extended, mask, inverted }) =>
      (extended === frame.extended && ((id ^ frame.id) & mask) === 0) !== inverted,
  );
}
