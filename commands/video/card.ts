import { UserError } from '../../src/base/errors.js';
import { printable } from '../../src/base/text.js';
import type { FrameBuffer } from '../../src/drivers/video/frame-buffer.js';
import { refusals } from '../../src/drivers/video/selection.js';
import { VesaCard } from '../../src/drivers/video/vesa-card.js';
import { VESA_COMPATIBLE } from '../../src/hardware/video/card.js';
import type { Shell } from '../../src/shell/shell.js';
import { soleModel } from '../board/models.js';

export function cardOf({ board }: Shell): VesaCard {
  const problem = board.find(({ node }) => node.compatible.includes(VESA_COMPATIBLE))?.problem;
  if (problem) throw new UserError(problem);
  return soleModel(board, VesaCard, 'frame buffer', 'pc');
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
