import {
  describingSet,
  extensionEvents,
  usualEvents,
  type DynamicExtension,
  type ExtensionEvent,
} from '../../src/kernel/extensions.js';
import type { Command } from '../../src/shell/command.js';
import { listingCommand } from './listing-command.js';
import { listings } from './listings.js';
import { identAction, ObjectKind } from './object-kind.js';

const extensions = new ObjectKind<DynamicExtension>('extension', (kernel) => kernel.extensions.table);

const EVENTS = extensionEvents.join('|');

export const extension: Command = listingCommand(listings.extensions, {
  name: 'extension',
  topic: 'monitor',
  stock: true,
  summary: 'list user extensions, and create ones that log what tasks do',
  examples: ['extension create SPY switch exit', 'log SPY'],
  subcommands: [
    extensions.creation(
      {
        summary: 'log these events under NAME; without any, all but begin and terminate',
        usage: `NAME [${EVENTS}...]`,
      },
      (name, { kernel }, args) => {
        const events = args.has(EVENTS) ? (args.list(EVENTS) as ExtensionEvent[]) : usualEvents;
        const set = describingSet(name, events, (text) => kernel.notices.emit({ source: name, text }));
        return kernel.extensions.create(name, set);
      },
    ),
    extensions.deletion('delete an extension', (item, kernel) => kernel.extensions.delete(item)),
    identAction(extensions),
  ],
});
