import { pec } from '../../../buses/i2c/pec.js';
import type { Commands } from './registers.js';

/** SMBus mode, and the packet error code of the present transfer. */
export class Smbus {
  enabled = false;
  /** Of every byte since the START, addresses too. After a right PEC it is 0. */
  code = 0;
  requested = false;
  private checksPackets = false;

  control({ SWRST, SMBEN, SMBDIS, PECEN, PECDIS, PECRQ }: Commands): void {
    if (SWRST || SMBEN || SMBDIS) this.enabled = SMBEN > SMBDIS;
    if (SWRST || PECEN || PECDIS) this.checksPackets = PECEN > PECDIS;
    this.requested = this.enabled && this.checksPackets && (this.requested || PECRQ === 1);
  }

  add(byte: number): number {
    this.code = pec([byte], this.code);
    return byte;
  }

  /** Whether software has asked for a PEC. One request is for one transfer. */
  takeRequest(): boolean {
    const { requested } = this;
    this.requested = false;
    return requested;
  }
}
