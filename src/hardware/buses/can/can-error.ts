import { UserError } from '../../../base/errors.js';

export type CanErrno = 'EAGAIN' | 'ECANCELED' | 'EDOM' | 'EINVAL' | 'ENETDOWN' | 'ENOMEM' | 'EPERM' | 'ETIME';

/** A refusal of the CAN stack. It gives the errno's name, because Newlib's text for EPERM is "Not owner". */
export class CanError extends UserError {
  constructor(
    readonly code: CanErrno,
    reason: string,
  ) {
    super(`${reason} (${code})`);
  }
}
