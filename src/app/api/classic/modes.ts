// `rtems_mode`. As on ARM, a task's mode cannot switch interrupts off.

import type { TaskModes, Thread } from '../../../kernel/thread.js';

export const INTERRUPT_MASK = 0x1;
const NO_PREEMPT = 0x100;
const TIMESLICE = 0x200;
const NO_ASR = 0x400;

export function decodeModes(bits: number): TaskModes {
  return {
    preemptible: !(bits & NO_PREEMPT),
    timesliced: Boolean(bits & TIMESLICE),
    asrEnabled: !(bits & NO_ASR),
  };
}

/** Only the modes that the mask selects. */
export function selectModes(bits: number, mask: number): Partial<TaskModes> {
  const { preemptible, timesliced, asrEnabled } = decodeModes(bits);
  return {
    preemptible: mask & NO_PREEMPT ? preemptible : undefined,
    timesliced: mask & TIMESLICE ? timesliced : undefined,
    asrEnabled: mask & NO_ASR ? asrEnabled : undefined,
  };
}

export function encodeModes({ preemptible, timesliced, asrEnabled, interruptLevel }: Thread): number {
  return (
    (preemptible ? 0 : NO_PREEMPT) | (timesliced ? TIMESLICE : 0) | (asrEnabled ? 0 : NO_ASR) | interruptLevel
  );
}
