import { VerbatimError } from '../../base/errors.js';

/** A failure under the name that NXP's drivers give it, such as `kStatus_LPI2C_Nak`. */
export class SdkError extends VerbatimError {
  constructor(status: string, reason: string) {
    super(`kStatus_${status}: ${reason}`);
  }
}
