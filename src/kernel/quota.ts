import { limits } from '../base/limits.js';

/** About what the host spends on one message, buffer, segment, node or value, however small it is. */
const HOST_BYTES_PER_ITEM = 256;

/** Bounds how many small things the kernel holds, so that they cost the host no more than the workspace could. */
export class Quota {
  private left = limits.workspaceBytes / HOST_BYTES_PER_ITEM;

  get exhausted(): boolean {
    return this.left <= 0;
  }

  take(): void {
    this.left--;
  }

  give(): void {
    this.left++;
  }
}
