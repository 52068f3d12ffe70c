import type { Unsubscribe } from '../base/emitter.js';
import { UserError } from '../base/errors.js';
import { limits } from '../base/limits.js';
import { Ring } from '../base/ring.js';
import type { Traffic } from '../hardware/unit.js';
import type { ShellService } from '../shell/service.js';
import type { Machine } from '../target/machine.js';
import { paintStatusBar } from './bars.js';
import { Buttons } from './buttons.js';
import { ClockControl } from './clock-control.js';
import { findAction } from './keys.js';
import { PANE_NAMES, type PaneName, type Zoom, ZOOMS } from './layout.js';
import { busPane } from './panes/bus.js';
import { logPane } from './panes/log.js';
import { objectsPane } from './panes/objects.js';
import { Pane } from './panes/pane.js';
import { pinsPane } from './panes/pins.js';
import { sessionsPane } from './panes/sessions.js';
import { TasksPane } from './panes/tasks.js';
import type { Screen } from './screen/display.js';
import type { Key, Paste } from './screen/input.js';
import { ShellTabs } from './shell-tabs.js';

/** How often a timeline moves on while nothing happens. */
const SCROLLING_MS = 100;

export interface Labels {
  /** The name or file that the board was chosen by. */
  readonly board: string;
  /** Where others can connect, such as `telnet 127.0.0.1:2323`. */
  readonly addresses: readonly string[];
}

/** The console's state, and what each key does to it. dashboard-view.ts paints it. */
export class Dashboard {
  readonly machine: Machine;
  readonly clock: ClockControl;
  readonly buttons: Buttons;
  readonly tabs: ShellTabs;
  readonly tasks: TasksPane;
  readonly panes: Readonly<Record<PaneName, Pane>>;
  /** The pane that keys scroll, then the others as they were last chosen. A slot shows its first. */
  paneOrder: readonly PaneName[] = PANE_NAMES;
  zoom: Zoom = 'both';
  helping = false;
  /** Shown until the next key. */
  message: string | undefined;

  private readonly traffic = new Ring<Traffic>(limits.busTraceEntries);
  private readonly subscriptions: Unsubscribe[];
  private catchingUp = false;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    shells: ShellService,
    readonly labels: Labels,
    readonly screen: Screen,
  ) {
    const { machine } = shells;
    this.machine = machine;
    this.clock = new ClockControl(machine);
    this.buttons = new Buttons(machine);
    this.tasks = new TasksPane(machine, this.clock);
    this.panes = {
      tasks: new Pane(this.tasks),
      objects: new Pane(objectsPane(machine)),
      pins: new Pane(pinsPane(machine, this.buttons)),
      bus: new Pane(busPane(this.traffic)),
      sessions: new Pane(sessionsPane(shells)),
      log: new Pane(logPane(machine)),
    };
    this.tabs = new ShellTabs(shells, () => screen.invalidate());
    this.subscriptions = [
      this.watchTraffic(),
      machine.pacer.flushing.on(() => this.catchingUp || screen.invalidate()),
      machine.closed.on(() => screen.close()),
      shells.consoleOutput.on((data) => this.tabs.printOnConsole(data)),
      machine.booted.on(() => {
        this.traffic.clear();
        this.subscriptions[0] = this.watchTraffic();
        this.tabs.reconnect();
      }),
    ];
  }

  get pane(): Pane {
    return this.panes[this.paneOrder[0]];
  }

  /** A program such as `edit` fills the shell's screen, and needs the function keys for itself. */
  get shellHasKeys(): boolean {
    return Boolean(this.tabs.current?.session.terminal.fullScreen) && !this.helping && this.zoom !== 'panes';
  }

  handle(input: Key | Paste): void {
    const isAltKey = input.kind === 'key' && input.name.startsWith('alt-');
    if (this.shellHasKeys && !isAltKey) return this.tabs.current?.type(input);
    const action = input.kind === 'key' ? findAction(input.name) : undefined;
    const closesHelp =
      this.helping && input.kind === 'key' && ['escape', 'enter', 'q', 'ctrl-c'].includes(input.name);
    if (action) return this.perform(action);
    this.helping = false;
    this.message = undefined;
    if (closesHelp || (input.kind === 'key' && input.name === 'escape')) return;
    if (this.zoom === 'panes') this.zoom = 'both';
    this.tabs.current?.type(input);
  }

  perform(action: (dashboard: Dashboard) => void): void {
    this.message = undefined;
    try {
      action(this);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.message = error.message;
    }
  }

  choosePane(name: PaneName): void {
    this.paneOrder = [name, ...this.paneOrder.filter((other) => other !== name)];
    if (this.zoom === 'shell') this.zoom = 'both';
  }

  cyclePanes(steps: number): void {
    this.choosePane(
      PANE_NAMES[(PANE_NAMES.indexOf(this.paneOrder[0]) + steps + PANE_NAMES.length) % PANE_NAMES.length],
    );
  }

  cycleZoom(): void {
    this.zoom = ZOOMS[(ZOOMS.indexOf(this.zoom) + 1) % ZOOMS.length];
  }

  /** Scrolls the shell or, when that is hidden, the pane. */
  scrollPages(pages: number): void {
    if (this.zoom === 'panes') this.pane.scrollPages(pages);
    else this.tabs.current?.scrollPages(pages);
  }

  frame(paint: () => void): void {
    this.tabs.removeExited();
    if (!this.tabs.current) return void setImmediate(() => this.screen.close());
    this.tasks.scrolling = false;
    paint();
    this.awaitTime();
  }

  dispose(): void {
    clearTimeout(this.heartbeat);
    for (const unsubscribe of this.subscriptions) unsubscribe();
    for (const tab of this.tabs.all) tab.dispose();
  }

  /** The kernel is tickless and tells nobody that time passes, so the console has to look. */
  private awaitTime(): void {
    clearTimeout(this.heartbeat);
    if (this.clock.paused) return;
    const { pacer, target } = this.machine;
    const untilNextSecondMs = pacer.mode === 'real' ? 1001 - (target.clock.timeOfDayMs % 1000) : 1000;
    this.heartbeat = setTimeout(
      () => this.showTime(),
      this.tasks.scrolling ? SCROLLING_MS : untilNextSecondMs,
    );
  }

  /** Keeps an idle console cheap: when no alarm has fired, only the status line has changed. */
  private showTime(): void {
    const { clock } = this.machine.target;
    const deadlineNs = clock.nextDeadlineNs ?? Infinity;
    this.catchingUp = true;
    this.machine.enter(() => undefined);
    this.catchingUp = false;
    const quiet = clock.nowNs < deadlineNs && this.machine.pacer.isIdle;
    if (!quiet || this.tasks.scrolling || this.helping) return this.screen.invalidate();
    this.screen.paintLastRow((canvas) => paintStatusBar(this, canvas));
    this.awaitTime();
  }

  private watchTraffic(): Unsubscribe {
    return this.machine.target.board.traffic.on((line) => this.traffic.push(line));
  }
}
