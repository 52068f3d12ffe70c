import type { Barrier } from '../../kernel/managers/barriers.js';
import type { MessageQueue } from '../../kernel/managers/message-queues.js';
import type { Semaphore } from '../../kernel/managers/semaphores.js';
import type { WaitQueue } from '../../kernel/wait-queue.js';
import type { Machine } from '../../target/machine.js';
import { styles } from '../screen/styles.js';
import { cells, fit, type Line } from '../screen/text.js';
import type { PaneDefinition } from './pane.js';

const WIDTHS = [6, 11, 17];

function describe(
  object: Semaphore | Barrier | MessageQueue,
): [kind: string, state: string, waiters: WaitQueue] {
  if ('receivers' in object)
    return ['queue', `${object.pending.length} of ${object.maximumMessages} pending`, object.receivers];
  const { queue, count } = object;
  if (!('attributes' in object))
    return ['barrier', `${queue.size}${count ? ` of ${count}` : ''} arrived`, queue];
  if (!object.mutex) return ['semaphore', `count ${count}`, queue];
  return ['mutex', object.mutex.owner ? `owned by ${object.mutex.owner.name}` : 'free', queue];
}

export function objectsPane(machine: Machine): PaneDefinition {
  return {
    title: 'Objects',
    hint: 'Semaphores, barriers and queues appear here. Try: barrier create GO 2',
    table(width) {
      const { semaphores, barriers, messageQueues } = machine.target.kernel;
      const objects = [...semaphores.table, ...barriers.table, ...messageQueues.table];
      return {
        heading: [[cells(['NAME', 'KIND', 'STATE', 'WAITERS'], WIDTHS), styles.muted]],
        count: objects.length,
        row(index): Line {
          const [kind, state, waiters] = describe(objects[index]);
          const names = waiters
            .list()
            .slice(0, width)
            .map(({ name }) => name);
          return [
            [fit(objects[index].name, WIDTHS[0]), styles.strong],
            [fit(kind, WIDTHS[1]), styles.muted],
            fit(state, WIDTHS[2]),
            [names.join(' '), styles.warning],
          ];
        },
      };
    },
  };
}
