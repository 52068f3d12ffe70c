// Spreads batches of trials over this thread and others. Who runs a batch has no bearing on its results.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { packagePath } from '../base/host-files.js';
import { Stage, type Subject } from './stage.js';
import { type Result, type Terms, type Trial, Trials } from './trials.js';

/** A search that is over sooner than this would only be slowed by starting threads. */
const ALONE_MS = 300;
/** A thread has the next ones at hand, since this one is busy too and answers late. */
const BATCHES_PER_THREAD = 3;

interface Briefing {
  readonly explores: Subject;
  readonly terms: Terms;
}

interface Order {
  readonly trials: readonly Trial[];
  readonly deadlineMs: number;
}

export interface Batch extends Order {
  results?: readonly Result[];
}

export class Crew {
  private readonly own: Trials;
  private readonly unassigned: Batch[] = [];
  /** Each that is ready, with the batches that it has been sent. */
  private readonly ready = new Map<Worker, Batch[]>();
  private readonly threads: Worker[] = [];
  private readonly startedAtMs = Date.now();
  private failure: { readonly error: unknown } | undefined = undefined;
  private wake = (): void => {};

  constructor(
    private readonly stage: Stage,
    private readonly terms: Terms,
    private readonly jobs: number,
  ) {
    this.own = new Trials(stage, terms);
  }

  order(trials: readonly Trial[], deadlineMs: number): Batch {
    const batch = { trials, deadlineMs };
    this.unassigned.push(batch);
    return batch;
  }

  /** Works at whatever batch is next until this one is done. */
  async resultsOf(batch: Batch): Promise<readonly Result[]> {
    while (!batch.results) {
      if (this.failure) throw this.failure.error;
      if (Date.now() - this.startedAtMs > ALONE_MS) this.startThreads();
      const next = this.unassigned.shift();
      this.assign();
      if (next) next.results = await this.own.runAll(next.trials, next.deadlineMs);
      // Answers and signals come in only between the host's turns.
      await new Promise<void>((resolve) => (next ? setImmediate(resolve) : (this.wake = resolve)));
    }
    return batch.results;
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.removeAllListeners('exit').terminate()));
  }

  private assign(): void {
    for (const [thread, batches] of this.ready) {
      for (let batch; batches.length < BATCHES_PER_THREAD && (batch = this.unassigned.shift());) {
        batches.push(batch);
        thread.postMessage(batch);
      }
    }
  }

  private startThreads(): void {
    const briefing: Briefing = { explores: this.stage.subject, terms: this.terms };
    const fail = (error: unknown): void => {
      this.failure ??= { error };
      this.wake();
    };
    while (this.threads.length < this.jobs - 1) {
      const thread = new Worker(packagePath('bin', 'virtems.js'), {
        argv: ['explore'],
        workerData: briefing,
        execArgv: [],
      });
      this.threads.push(thread);
      thread.on('error', fail).on('exit', () => fail(new Error('a thread of the search has ended')));
      // Its first message only says that it is ready.
      thread.on('message', (results: Result[]) => {
        const batches = this.ready.get(thread);
        if (batches) (batches.shift() as Batch).results = results;
        else this.ready.set(thread, []);
        this.wake();
      });
    }
  }
}

export function isCrewMember(): boolean {
  return (workerData as Partial<Briefing> | null)?.explores !== undefined;
}

/** What each of the other threads does, until it is dismissed. */
export async function serveAsCrewMember(): Promise<void> {
  const { explores, terms } = workerData as Briefing;
  const runner = new Trials(await Stage.open(explores, () => {}), terms);
  let work = Promise.resolve();
  parentPort?.on('message', ({ trials, deadlineMs }: Order) => {
    work = work.then(async () => parentPort?.postMessage(await runner.runAll(trials, deadlineMs)));
  });
  parentPort?.postMessage([]);
}
