import { toolsByTarget } from '../../src/app/debug/registry.js';
import type { Tools } from '../../src/app/debug/tools.js';
import { UserError } from '../../src/base/errors.js';
import type { Thread } from '../../src/kernel/thread.js';
import { failed } from '../../src/kernel/status.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { tasks } from '../kernel/object-kind.js';

export function toolsOf({ target }: Shell): Tools {
  const tools = toolsByTarget.get(target);
  if (!tools) throw new UserError('no application is loaded; start virtems with --app FILE');
  return tools;
}

export function taskNamed(shell: Shell, name: string): Thread {
  const task = tasks.find(shell, name);
  if (failed(task)) throw new UserError(`there is no task '${name}'`);
  return task;
}

const completeExpression: Completer = (shell, _, partial = '') => toolsOf(shell).completions(partial);

/** What `print` and `watch` have in common. */
export const ofExpression = {
  usage: '[EXPRESSION...]',
  options: { '-t, --task TASK': "see this task's local and thread-local variables" },
  complete: { EXPRESSION: completeExpression, TASK: tasks.complete },
};

export function chosenTask(shell: Shell, args: Arguments): Thread | undefined {
  return args.has('--task') ? taskNamed(shell, args.text('--task')) : undefined;
}
