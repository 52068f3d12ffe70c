import { UserError } from '../base/errors.js';

/** libfdt's codes, which `fdt_strerror` names as `FDT_ERR_NAME`. */
const LIBFDT_CODES = {
  NOTFOUND: 1,
  EXISTS: 2,
  NOSPACE: 3,
  BADOFFSET: 4,
  BADPATH: 5,
  BADPHANDLE: 6,
  TRUNCATED: 8,
  BADMAGIC: 9,
  BADVERSION: 10,
  BADSTRUCTURE: 11,
  BADLAYOUT: 12,
  BADOVERLAY: 16,
} as const;

/** The codes that RTEMS adds, with what `rtems_fdt_strerror` says. */
const RTEMS_CODES = {
  INVALID_HANDLE: [100, 'invalid handle'],
  NO_MEMORY: [101, 'no memory'],
  NOT_FOUND: [102, 'file not found'],
  READ_FAIL: [103, 'DTB read fail'],
  REFERENCED: [104, 'blob has references'],
  BADLENGTH: [105, 'bad length'],
} as const;

export type FdtErrorName = keyof typeof LIBFDT_CODES | keyof typeof RTEMS_CODES;

function isRtemsCode(name: FdtErrorName): name is keyof typeof RTEMS_CODES {
  return name in RTEMS_CODES;
}

/** What a function of the rtems-fdt API reports with a negative result. */
export class FdtError extends UserError {
  /** That negative result. */
  readonly code: number;
  /** The code and its text alone, as RTEMS prints them: `(-9) FDT_ERR_BADMAGIC`. */
  readonly summary: string;

  constructor(
    readonly kind: FdtErrorName,
    detail?: string,
  ) {
    const [code, text] = isRtemsCode(kind) ? RTEMS_CODES[kind] : [LIBFDT_CODES[kind], `FDT_ERR_${kind}`];
    const summary = `(-${code}) ${text}`;
    super(detail ? `${summary}: ${detail}` : summary);
    this.code = -code;
    this.summary = summary;
  }
}
