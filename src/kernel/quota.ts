import { limits } from '../base/limits.js';

/** Bounds how many small things the kernel holds, so that they cost the host no more than the workspace could. */
export class Quota {
  private left: number = limits.kernelItems;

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
