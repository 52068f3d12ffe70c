import type { Buttons } from './buttons.js';
import type { ClockControl } from './clock-control.js';
import type { Pane } from './panes/pane.js';
import type { TasksPane } from './panes/tasks.js';
import type { Screen } from './screen/display.js';
import type { Hint } from './screen/text.js';
import type { ShellTabs } from './shell-tabs.js';

/** What the keys act on. */
export interface Controls {
  readonly screen: Screen;
  readonly clock: ClockControl;
  readonly buttons: Buttons;
  readonly tabs: ShellTabs;
  readonly tasks: TasksPane;
  readonly pane: Pane;
  helping: boolean;
  cyclePanes(steps: number): void;
  cycleZoom(): void;
  scrollPages(pages: number): void;
}

export type Action = (controls: Controls) => void;

interface Binding {
  /** As the help shows them. */
  readonly keys: string;
  readonly help: string;
  readonly actions: Readonly<Record<string, Action>>;
}

/** Terminals keep some function keys for themselves, so most actions have a second key. */
function either(first: string, second: string, action: Action): Binding['actions'] {
  return { [first]: action, [second]: action };
}

/** None of these is a key of the shell's line editor, which has Alt-B, Alt-F and most Ctrl keys. */
export const bindings: readonly Binding[] = [
  {
    keys: 'F1   Alt-H',
    help: 'this help',
    actions: either('f1', 'alt-h', (it) => (it.helping = !it.helping)),
  },
  {
    keys: 'F2   Alt-V',
    help: 'next pane; with Shift, the one before',
    actions: {
      ...either('f2', 'alt-v', (it) => it.cyclePanes(1)),
      ...either('shift-f2', 'alt-V', (it) => it.cyclePanes(-1)),
    },
  },
  {
    keys: 'F3   Alt-N',
    help: 'open another shell; exit closes it',
    actions: either('f3', 'alt-n', (it) => it.tabs.open()),
  },
  {
    keys: 'F4   Alt-O',
    help: 'next shell; with Shift, the one before',
    actions: {
      ...either('f4', 'alt-o', (it) => it.tabs.cycle(1)),
      ...either('shift-f4', 'alt-O', (it) => it.tabs.cycle(-1)),
    },
  },
  {
    keys: 'F5   Alt-P',
    help: 'pause or resume the clock',
    actions: either('f5', 'alt-p', (it) => it.clock.toggle()),
  },
  { keys: 'F6   Alt-S', help: 'step one tick', actions: either('f6', 'alt-s', (it) => it.clock.step()) },
  {
    keys: 'F7 F8',
    help: 'press the first or second button; Shift holds it',
    actions: {
      f7: (it) => it.buttons.tap(0),
      f8: (it) => it.buttons.tap(1),
      'shift-f7': (it) => it.buttons.toggle(0),
      'shift-f8': (it) => it.buttons.toggle(1),
    },
  },
  {
    keys: 'Alt-1 … Alt-9',
    help: 'press a button by its number',
    actions: Object.fromEntries(
      Array.from({ length: 9 }, (_, index) => [`alt-${index + 1}`, (it) => it.buttons.tap(index)]),
    ),
  },
  {
    keys: 'F9   Alt-Z',
    help: 'zoom: the shell alone, the pane alone, both',
    actions: either('f9', 'alt-z', (it) => it.cycleZoom()),
  },
  { keys: 'F10  Ctrl-Q', help: 'quit', actions: either('f10', 'ctrl-q', (it) => it.screen.close()) },
  {
    keys: 'PgUp PgDn',
    help: 'scroll the shell',
    actions: {
      ...either('pageup', 'shift-pageup', (it) => it.scrollPages(-1)),
      ...either('pagedown', 'shift-pagedown', (it) => it.scrollPages(1)),
    },
  },
  {
    keys: 'Shift-↑ Shift-↓',
    help: 'scroll the pane',
    actions: {
      ...either('shift-up', 'alt-up', (it) => it.pane.scroll(-1)),
      ...either('shift-down', 'alt-down', (it) => it.pane.scroll(1)),
    },
  },
  {
    keys: 'Alt-+ Alt--',
    help: 'zoom the timeline in or out',
    actions: {
      ...either('alt-+', 'alt-=', (it) => it.tasks.zoomOut(-1)),
      'alt--': (it) => it.tasks.zoomOut(1),
    },
  },
];

export function findAction(key: string): Action | undefined {
  return bindings.find(({ actions }) => Object.hasOwn(actions, key))?.actions[key];
}

/** For the status line, in the order in which they are given up when it is short, last first. */
export function statusHints(paused: boolean, altKeysOnly: boolean): Hint[] {
  if (altKeysOnly) {
    return [
      ['Alt-H', 'help'],
      ['Alt-Z', 'zoom'],
      ['Alt-P', paused ? 'resume' : 'pause'],
    ];
  }
  return [
    ['F1', 'help'],
    ['F10', 'quit'],
    ['F5', paused ? 'resume' : 'pause'],
    ['F6', 'step'],
    ['F2', 'pane'],
    ['F7', 'button'],
    ['F9', 'zoom'],
  ];
}
