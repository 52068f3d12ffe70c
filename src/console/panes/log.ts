import type { LogLine } from '../../target/log.js';
import type { Machine } from '../../target/machine.js';
import { styles } from '../screen/styles.js';
import type { PaneDefinition } from './pane.js';

export function logPane(machine: Machine): PaneDefinition {
  return {
    title: 'Log',
    hint: 'What tasks print appears here, so that it never breaks into a prompt.',
    follows: true,
    table() {
      const { lines } = machine.target.log;
      return {
        count: lines.length,
        dropped: lines.dropped,
        row(index) {
          const { tick, source, text } = lines.at(index) as LogLine;
          return [
            [`${String(tick).padStart(7)}  `, styles.muted],
            [source.padEnd(4), styles.accent],
            `  ${text.replaceAll('\t', '  ')}`,
          ];
        },
      };
    },
  };
}
