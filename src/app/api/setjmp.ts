// `setjmp` suspends the thread, and keeps a copy of its frames. `longjmp` resumes the copy.
import type { Job } from '../../base/job.js';
import type { Application } from '../application.js';
import { call, type CallGroup } from '../call.js';
import type { Activation } from '../context.js';
import { Jump } from '../engine.js';
import { Fault } from '../fault.js';

/** Past this many words of frames in all, the oldest copies of a thread go. */
const KEPT_WORDS = 1024 * 1024;

interface Place {
  readonly serial: number;
  readonly activation: Activation;
  readonly frames: Int32Array;
  readonly stackPointer: number;
}

/** By the address of the buffer, which the buffer holds too, so that a copy of it works. */
const placesOfThread = (): { places: Map<number, Place>; words: number; serial: number } => ({
  places: new Map(),
  words: 0,
  serial: 0,
});

function* setjmp({ context, memory }: Application, buffer: number): Job<number> {
  yield;
  const kept = context.part(placesOfThread);
  const activation = context.activations.at(-1) as Activation;
  const forget = (address: number): void => {
    kept.words -= kept.places.get(address)?.frames.length ?? 0;
    kept.places.delete(address);
  };
  memory.setU32(buffer, buffer);
  memory.setU32(buffer + 4, ++kept.serial);
  forget(buffer);
  while (kept.words > KEPT_WORDS) forget(kept.places.keys().next().value as number);
  const frames = activation.frames.slice(0, activation.frameWords);
  kept.places.set(buffer, { serial: kept.serial, activation, frames, stackPointer: activation.stackPointer });
  kept.words += frames.length;
  return 0;
}

function longjmp({ context, memory }: Application, buffer: number, value: number): never {
  const place = context.part(placesOfThread).places.get(memory.u32(buffer));
  if (place?.serial !== memory.u32(buffer + 4) || !context.activations.includes(place.activation)) {
    throw new Fault('longjmp to a place that this task has not set, or has returned from');
  }
  throw new Jump(place.activation, place.frames, place.stackPointer, value || 1);
}

export const setjmpCalls: CallGroup = {
  name: 'setjmp',
  title: 'Non-local jumps',
  calls: ['', '_'].flatMap((prefix) => [
    call(`int ${prefix}setjmp(jmp_buf buffer)`, setjmp),
    call(`_Noreturn void ${prefix}longjmp(jmp_buf buffer, int value)`, longjmp),
  ]),
};
