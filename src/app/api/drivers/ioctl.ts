// The numbers of requests, as <sys/ioccom.h> makes them.

const DIRECTIONS = { void: 0x2000_0000, out: 0x4000_0000, in: 0x8000_0000, both: 0xc000_0000 } as const;

export const IOC_SIZE_MASK = 0x1fff_0000;

/** `out` is `_IOR`, and `in` is `_IOW`. */
export function ioRequest(
  direction: keyof typeof DIRECTIONS,
  group: string,
  number: number,
  bytes = 0,
): number {
  return (DIRECTIONS[direction] | (bytes << 16) | (group.charCodeAt(0) << 8) | number) >>> 0;
}

export function sizeInRequest(request: number): number {
  return (request & IOC_SIZE_MASK) >>> 16;
}
