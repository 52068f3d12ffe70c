import type { ShellService } from '../../shell/service.js';
import { styles } from '../screen/styles.js';
import { cells } from '../screen/text.js';
import type { PaneDefinition } from './pane.js';

const WIDTHS = [6, 8, 24];

export function sessionsPane(shells: ShellService): PaneDefinition {
  return {
    title: 'Sessions',
    hint: 'Nobody is connected.',
    table() {
      const sessions = [...shells.sessions];
      return {
        heading: [[cells(['TASK', 'USER', 'FROM', 'COMMAND'], WIDTHS), styles.muted]],
        count: sessions.length,
        row(index) {
          const { thread, user = '(login)', options, line = '' } = sessions[index];
          return [cells([thread.name, user, `${options.kind} ${options.peer ?? ''}`, line], WIDTHS)];
        },
      };
    },
  };
}
