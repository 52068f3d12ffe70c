import { UserError } from '../../src/base/errors.js';
import { printable } from '../../src/base/text.js';
import type { FrameBuffer } from '../../src/hardware/video/frame-buffer.js';
import { refusals } from '../../src/hardware/video/selection.js';
import { VesaCard } from '../../src/hardware/video/vesa-card.js';
import type { Shell } from '../../src/shell/shell.js';

export function cardOf({ board }: Shell): VesaCard {
  const card = board.all(VesaCard).at(0);
  if (card) return card;
  const problem = board.components.find(({ node }) => node.compatible.includes(VesaCard.compatible))?.problem;
  throw new UserError(problem ?? 'this board has no frame buffer; --board pc has one');
}

/** Fails with the reason when there is no mode. */
export function screenOf(shell: Shell): FrameBuffer {
  const { outcome, request } = cardOf(shell);
  if (typeof outcome !== 'string') return outcome;
  const cause = !request.text
    ? 'try --bootargs=--video=auto'
    : `'${printable(request.text)}' from ${request.origin}`;
  throw new UserError(`${outcome}: ${refusals[outcome]} (${cause})`);
}
