// The requests of <rtems/fb.h>.
import { PosixError } from '../../../base/errno.js';
import type { FrameBuffer } from '../../../drivers/video/frame-buffer.js';
import { CHANNEL_BITS } from '../../../drivers/video/pixels.js';
import { bytesPerPixel, lineBytes } from '../../../hardware/video/modes.js';
import type { Application } from '../../application.js';
import type { DriverFile } from './node.js';

const FBIO = {
  GET_VSCREENINFO: 0x4600,
  PUT_VSCREENINFO: 0x4601,
  GET_FSCREENINFO: 0x4602,
  GETCMAP: 0x4604,
  PUTCMAP: 0x4605,
} as const;
const REFUSED: readonly number[] = [FBIO.PUT_VSCREENINFO, FBIO.GETCMAP, FBIO.PUTCMAP];
const [PACKED_PIXELS, TRUE_COLOR, DIRECT_COLOR] = [0, 2, 4];

/** The words of `struct fb_var_screeninfo`. Each colour has an offset, a length and a 0. */
function variableInfo({ mode }: FrameBuffer): number[] {
  const [red, green, blue] = CHANNEL_BITS[mode.depth];
  const spare = 8 * bytesPerPixel(mode) - red - green - blue;
  const fields = [
    [green + blue, red],
    [blue, green],
    [0, blue],
    [spare && red + green + blue, spare],
  ];
  return [mode.width, mode.height, mode.depth, ...fields.flatMap((field) => [...field, 0])];
}

/** The words of `struct fb_fix_screeninfo`. */
function fixedInfo({ base, size, mode }: FrameBuffer): number[] {
  return [base, size, PACKED_PIXELS, mode.depth < 24 ? DIRECT_COLOR : TRUE_COLOR, lineBytes(mode)];
}

/** RTEMS's VESA driver lets a request that it does not know succeed. */
export function frameBufferFile({ memory }: Application, screen: FrameBuffer): DriverFile {
  return {
    *ioctl(request, argument) {
      if (REFUSED.includes(request)) throw new PosixError('ENODEV');
      const describe = { [FBIO.GET_VSCREENINFO]: variableInfo, [FBIO.GET_FSCREENINFO]: fixedInfo }[request];
      if (describe) memory.write(argument, new Uint8Array(Uint32Array.from(describe(screen)).buffer));
      return 0;
    },
    *map(length, _protection, offset) {
      if (offset + length > screen.size) throw new PosixError('ENXIO');
      return screen.base + offset;
    },
  };
}
