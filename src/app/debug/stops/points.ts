// The breakpoints and watches of a machine. They outlast a reset, and a new build too.
import { UserError } from '../../../base/errors.js';
import { limits } from '../../../base/limits.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Machine } from '../../../target/machine.js';
import type { Application } from '../../application.js';
import { applications } from '../../registry.js';
import { inspectorOf } from '../inspector.js';
import { findPlace } from './places.js';
import { type Point, Stopper } from './stopper.js';
import { Watched } from './watched.js';

export type Kind = 'break' | 'watch';

export interface NamedPoint extends Point {
  readonly kind: Kind;
  /** As it was typed. */
  readonly text: string;
  /** Why this boot has no such place or variable. */
  readonly problem?: string;
}

const makeStopper = (app: Application): Stopper => new Stopper(app);

export class Points {
  all: readonly NamedPoint[] = [];
  private lastNumber = 0;

  constructor(private readonly machine: Machine) {
    machine.booted.on(() => this.use(this.all.map((point) => this.findAgain(point))));
  }

  private get app(): Application {
    return applications.get(this.machine.target) as Application;
  }

  /** `thread` is the one whose variables the text may name. */
  add(kind: Kind, text: string, thread?: Thread): NamedPoint {
    if (this.all.length >= limits.breakpoints)
      throw new UserError(`there are ${limits.breakpoints} breakpoints and watches, which is the limit`);
    const found = this.find(kind, text, thread);
    const point = { ...found, kind, text, number: ++this.lastNumber, hits: 0 };
    this.use([...this.all, point]);
    return point;
  }

  delete(points: readonly NamedPoint[]): void {
    this.use(this.all.filter((point) => !points.includes(point)));
  }

  acceptChanges(): void {
    if (this.all.length > 0) this.app.part(makeStopper).acceptChanges();
  }

  private find(kind: Kind, text: string, thread?: Thread): Pick<Point, 'place' | 'watched'> {
    const inspector = inspectorOf(this.app);
    return kind === 'break'
      ? { place: findPlace(inspector, text) }
      : { watched: new Watched(text, inspector.scope(thread)) };
  }

  private findAgain({ kind, text, number }: NamedPoint): NamedPoint {
    try {
      return { ...this.find(kind, text), kind, text, number, hits: 0 };
    } catch (error) {
      if (error instanceof UserError) return { kind, text, number, hits: 0, problem: error.message };
      throw error;
    }
  }

  private use(points: readonly NamedPoint[]): void {
    if (this.all.length + points.length > 0) this.app.part(makeStopper).use(points);
    this.all = points;
  }
}

const pointsByMachine = new WeakMap<Machine, Points>();

export function pointsOf(machine: Machine): Points {
  let points = pointsByMachine.get(machine);
  if (!points) pointsByMachine.set(machine, (points = new Points(machine)));
  return points;
}
