import { UserError } from '../../base/errors.js';
import { hex32 } from '../../base/format.js';
import type { TaskModes } from '../../kernel/thread.js';
import { uint32, type Arguments } from '../../shell/arguments.js';
import type { SimulatorCommand } from '../command.js';
import { expectSuccess, valueOf } from '../simulator.js';

const modeOptions = {
  '-t': 'no timeslicing',
  '-T': 'timeslicing',
  '-p': 'no preemption',
  '-P': 'preemption',
};

function modesOf(args: Arguments): Partial<TaskModes> {
  return { preemptible: args.toggle('-P', '-p'), timesliced: args.toggle('-T', '-t') };
}

function describeModes({ preemptible = true, timesliced = false }: Partial<TaskModes>): string {
  return `Preemption: ${preemptible ? 'yes' : 'no'} Timeslicing: ${timesliced ? 'yes' : 'no'}`;
}

export const taskCommands: readonly SimulatorCommand[] = [
  {
    name: 'task_create',
    topic: 'rtems',
    summary: 'create a task and start it',
    usage: 'NAME PRIORITY',
    options: { '-a MASK': 'the processors it may use', ...modeOptions },
    *perform(simulator, args) {
      const { tasks } = simulator.kernel;
      const [name, priority, modes] = [args.text('NAME'), args.integer('PRIORITY', uint32), modesOf(args)];
      const mask = args.has('-a') ? args.integer('-a', uint32) : undefined;
      if (simulator.setup.verbose) yield `Creating task with:  ${describeModes(modes)}`;
      const task = valueOf(simulator.call(() => tasks.create(name, priority, modes)));
      const identity = `id=${hex32(task.id)}, priority=${priority}`;
      yield `Task (${name}) created: ${identity}`;
      if (mask !== undefined) {
        const status = tasks.setAffinity(task, mask);
        if (status !== 'RTEMS_SUCCESSFUL') simulator.callUntilWait(() => tasks.delete(task));
        expectSuccess(status);
        yield `Task (${hex32(task.id)}) Set affinity=${hex32(mask)}`;
      }
      yield `Task (${name}) starting: ${identity}`;
      expectSuccess(simulator.call(() => tasks.start(task, () => tasks.work(Infinity))));
      yield* simulator.dispatch();
    },
  },
  {
    name: 'task_delete',
    topic: 'rtems',
    summary: 'delete a task',
    usage: 'TASK',
    *perform(simulator, args) {
      const task = simulator.task(args.text('TASK'));
      simulator.callUntilWait(({ tasks }) => tasks.delete(task));
      yield* simulator.dispatch();
      // A task has to run to end, and the one that deletes it waits for that.
      yield `Task (${hex32(task.id)}) ${task.deleted ? 'deleted' : 'will be deleted when it next runs'}`;
    },
  },
  {
    name: 'task_mode',
    topic: 'rtems',
    summary: "show or change the executing task's modes",
    options: modeOptions,
    *perform(simulator, args) {
      const changes = args.words.length > 0;
      const task = changes ? simulator.requireTask() : simulator.current.executing;
      const previous = describeModes(task);
      expectSuccess(simulator.call(({ tasks }) => tasks.setModes(modesOf(args))));
      yield* simulator.dispatch();
      yield `Previous Mode: ${previous}`;
      if (changes) yield `Current Mode:  ${describeModes(task)}`;
    },
  },
  {
    name: 'task_priority',
    aliases: ['task_set_priority'],
    topic: 'rtems',
    summary: "change a task's priority, or show it with 0",
    usage: 'TASK PRIORITY',
    *perform(simulator, args) {
      const task = simulator.task(args.text('TASK'));
      const priority = args.integer('PRIORITY', uint32);
      const previous = valueOf(simulator.kernel.tasks.setPriority(task, priority));
      yield* simulator.dispatch();
      const result = priority
        ? `Change Priority from ${previous} to ${priority}`
        : `Current Priority is ${previous}`;
      yield `Task (${hex32(task.id)}) ${result}`;
    },
  },
  {
    name: 'task_suspend',
    topic: 'rtems',
    summary: 'suspend a task',
    usage: 'TASK',
    *perform(simulator, args) {
      const task = simulator.task(args.text('TASK'));
      yield `Suspending task (${hex32(task.id)})`;
      expectSuccess(simulator.kernel.tasks.suspend(task));
      yield* simulator.dispatch();
    },
  },
  {
    name: 'task_resume',
    topic: 'rtems',
    summary: 'resume a suspended task',
    usage: 'TASK',
    *perform(simulator, args) {
      const task = simulator.task(args.text('TASK'));
      yield `Resuming task (${hex32(task.id)})`;
      expectSuccess(simulator.kernel.tasks.resume(task));
      yield* simulator.dispatch();
    },
  },
  {
    name: 'task_wake_after',
    topic: 'rtems',
    summary: 'put the executing task to sleep, or let it yield with 0',
    usage: 'TICKS',
    *perform(simulator, args) {
      const ticks = args.integer('TICKS', uint32);
      yield `Task (${hex32(simulator.requireTask().id)}) sleeping for ${ticks} ticks`;
      simulator.callUntilWait(({ tasks }) => tasks.sleep(ticks));
      yield* simulator.dispatch();
    },
  },
  {
    name: 'task_get_affinity',
    topic: 'rtems',
    summary: 'show the processors that a task may use',
    usage: 'TASK',
    *perform(simulator, args) {
      const { id, affinity } = simulator.task(args.text('TASK'));
      yield `Task (${hex32(id)}) Get affinity=${hex32(affinity)}`;
    },
  },
  {
    name: 'task_set_affinity',
    topic: 'rtems',
    summary: 'set the processors that a task may use',
    usage: 'TASK MASK',
    *perform(simulator, args) {
      const task = simulator.task(args.text('TASK'));
      const mask = args.integer('MASK', uint32);
      expectSuccess(simulator.kernel.tasks.setAffinity(task, mask));
      yield* simulator.dispatch();
      yield `Task (${hex32(task.id)}) Set affinity=${hex32(mask)}`;
    },
  },
  {
    name: 'task_set_scheduler',
    topic: 'rtems',
    summary: 'move a task to the scheduler with that index or name',
    usage: 'TASK SCHEDULER [PRIORITY]',
    *perform(simulator, args) {
      const { tasks, processors } = simulator.kernel;
      const task = simulator.task(args.text('TASK'));
      const word = args.text('SCHEDULER');
      const instance = processors.instances.find(({ name }, index) => word === `${index}` || word === name);
      if (!instance) throw new UserError(`no scheduler has the index or name '${word}'`);
      const fallback = task.realPriority.priority;
      const priority = args.integer('PRIORITY', { ...uint32, fallback });
      yield `Task (${hex32(task.id)}) on ${instance.algorithm.title} Scheduler`;
      expectSuccess(tasks.setScheduler(task, instance, priority));
      yield* simulator.dispatch();
    },
  },
];
