// Random schedules. As in PCT, a few preemptions fall evenly over the length of the run.
import type { Thread } from '../kernel/thread.js';
import type { Track, Witness } from '../system/schedule/director.js';
import { bytesOfRam, usefulKinds } from './scout.js';
import type { Scene } from './stage.js';

const MOST_PREEMPTIONS = 4;
/** How often a preemption follows hard on the one before, as a race between two short windows needs. */
const CLOSE_CHANCE = 0.4;
const CLOSE_STRETCHES = 4;

/** Numbers from 0 to below 1: a counter, stirred. */
function randomNumbers(seed: number): () => number {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    let value = (counter = (counter + 0x9e3779b9) | 0);
    for (const factor of [0x85ebca6b, 0xc2b2ae35]) value = Math.imul(value ^ (value >>> 15), factor);
    return ((value ^ (value >>> 16)) >>> 0) / 2 ** 32;
  };
}

export class Dice implements Witness {
  private readonly random: () => number;
  /** The stretches in which a preemption falls, the last first. */
  private readonly chosen: number[] = [];
  private stretches = 0;

  constructor(
    private readonly scene: Scene,
    seed: number,
    private readonly usual: { readonly stretches: number; readonly points: number },
  ) {
    scene.director.witness = this;
    this.random = randomNumbers(seed);
    for (let left = 1 + this.below(MOST_PREEMPTIONS), last = 0; left > 0; left--) {
      const isClose = this.chosen.length > 0 && this.random() < CLOSE_CHANCE;
      last = isClose ? last + 1 + this.below(CLOSE_STRETCHES) : this.below(usual.stretches);
      this.chosen.push(last);
    }
    this.chosen.sort((one, other) => other - one);
  }

  passes(task: Thread, track: Track | undefined, _: number, address: number, bytes: number): void {
    const { chosen, scene } = this;
    if (!track || chosen.length === 0 || bytesOfRam(scene, address, bytes) !== 0) return;
    if (this.stretches++ < chosen[chosen.length - 1]) return;
    // The call that comes now may be the one that sets an alarm, so one is taken to be pending.
    const [first] = usefulKinds(scene.director.kernel, task);
    const kind = first === 'turns' && this.random() < 0.75 ? first : 'events';
    const usualLength = this.usual.points / this.usual.stretches;
    const point = track.points + this.small(this.random() < 0.5 ? 16 : 4 * usualLength + 16);
    chosen.pop();
    scene.director.add({ task: task.id, point, kind, amount: this.random() < 0.75 ? 1 : this.small(16) });
  }

  private below(bound: number): number {
    return Math.floor(this.random() * bound);
  }

  /** From 1 to below the bound. Each order of magnitude is as likely as any other. */
  private small(bound: number): number {
    return Math.floor(bound ** this.random());
  }
}
