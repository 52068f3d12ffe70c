import { NS_PER_MS } from '../../../clock/clock.js';

const SLOT_NS = 100 * NS_PER_MS;
const SLOTS_PER_SECOND = 10;
/** Also the slot that is being filled, and the next, into which an intermission may reach. */
const SLOTS = SLOTS_PER_SECOND + 2;

/** How much of the time a bus is busy. */
export class LoadMeter {
  private totalNs = 0;
  private readonly slotNumbers = new Array<number>(SLOTS).fill(-1);
  private readonly slotBusyNs = new Array<number>(SLOTS).fill(0);

  /** Counts a share of a span of time as busy. */
  add(fromNs: number, toNs: number, share = 1): void {
    this.totalNs += (toNs - fromNs) * share;
    const last = Math.floor(toNs / SLOT_NS);
    const slots = Math.min(SLOTS, last - Math.floor(fromNs / SLOT_NS) + 1);
    for (let back = 0; back < slots; back++) {
      const slot = last - back;
      const index = slot % SLOTS;
      if (this.slotNumbers[index] !== slot) this.slotBusyNs[index] = 0;
      this.slotNumbers[index] = slot;
      this.slotBusyNs[index] +=
        (Math.min(toNs, (slot + 1) * SLOT_NS) - Math.max(fromNs, slot * SLOT_NS)) * share;
    }
  }

  /** From 0 to 1, over about the last second. */
  recent(nowNs: number): number {
    const first = Math.max(0, Math.floor(nowNs / SLOT_NS) - SLOTS_PER_SECOND);
    const busyNs = this.slotBusyNs.reduce(
      (sum, ns, index) => sum + (this.slotNumbers[index] >= first ? ns : 0),
      0,
    );
    return busyNs && Math.min(1, busyNs / (nowNs - first * SLOT_NS));
  }

  sinceBoot(nowNs: number): number {
    return this.totalNs && Math.min(1, this.totalNs / nowNs);
  }
}
