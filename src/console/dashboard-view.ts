import { plural } from '../base/format.js';
import { paintStatusBar, paintTitleBar } from './bars.js';
import type { Dashboard } from './dashboard.js';
import { bindings } from './keys.js';
import { layOut, SHELL_WIDTH, type Slot } from './layout.js';
import { chartLegend } from './panes/strip-chart.js';
import type { Area, Canvas } from './screen/canvas.js';
import { BOLD, INVERSE, type Style, styles } from './screen/styles.js';
import { keyTable, type Line, textWidth } from './screen/text.js';

interface Tab {
  readonly title: string;
  readonly style: Style;
  readonly click: () => void;
}

const CHOSEN = styles.accent | BOLD | INVERSE;

export function paintDashboard(dashboard: Dashboard, canvas: Canvas): void {
  const { width, height } = canvas;
  const within = (area: Area): Canvas => canvas.part(area.x, area.y, area.width, area.height);
  const { shell, slots } = layOut({ x: 0, y: 1, width, height: height - 2 }, dashboard.zoom);
  paintTitleBar(dashboard, canvas.part(1, 0, width - 2, 1));
  for (const slot of slots) paintSlot(dashboard, slot, within(slot));
  if (shell) paintShell(dashboard, within(shell));
  paintDivider(canvas, shell ? [shell, ...slots] : slots);
  paintStatusBar(dashboard, canvas.part(0, height - 1));
  if (dashboard.helping) canvas.overlay('Keys', helpLines(), () => (dashboard.helping = false));
}

function helpLines(): Line[] {
  return [
    ...keyTable(bindings.map(({ keys, help }) => [keys, help])),
    [],
    [['Click tabs and buttons. Hold Shift to select text with the mouse.', styles.muted]],
    [[`Timeline: ${chartLegend}`, styles.muted]],
  ];
}

/** A rule with tabs on it, and a remark at its right end. */
function paintRule(canvas: Canvas, tabs: readonly Tab[], remark: string | undefined): void {
  const rule = canvas.part(0, 0, canvas.width, 1);
  rule.fill('─', styles.muted);
  let x = 0;
  for (const { title, style, click } of tabs) {
    rule.part(x, 0, textWidth(title) + 2).onMouse({ click });
    x = rule.write(x, 0, [[` ${title} `, style]]);
  }
  if (remark && x + remark.length + 3 < rule.width) rule.writeRight(0, [[` ${remark} `, styles.muted]], 1);
}

function paintSlot(dashboard: Dashboard, { panes: names }: Slot, canvas: Canvas): void {
  const { panes, paneOrder } = dashboard;
  const shown = paneOrder.find((name) => names.includes(name)) ?? names[0];
  const remark = panes[shown].paint(canvas.part(1, 1, canvas.width - 2));
  const tabs = names.map((name) => ({
    title: panes[name].title,
    style: name === paneOrder[0] ? CHOSEN : name === shown ? styles.strong : styles.muted,
    click: () => dashboard.choosePane(name),
  }));
  paintRule(canvas, tabs, remark ?? (names.length > 1 ? 'F2 next pane' : undefined));
}

function paintShell({ tabs }: Dashboard, canvas: Canvas): void {
  const { all, current } = tabs;
  current?.paint(canvas.part(canvas.width > SHELL_WIDTH ? 1 : 0, 1));
  const labels = all.map((tab) => {
    const { thread, line } = tab.session;
    const busy = line !== undefined && tab !== current;
    return {
      title: `${tab === all[0] ? 'Shell ' : ''}${thread.name}${busy ? '…' : ''}`,
      style: tab !== current ? styles.muted : all.length > 1 ? CHOSEN : styles.strong,
      click: () => tabs.select(tab),
    };
  });
  const hint = all.length > 1 ? 'F3 new shell  F4 next' : 'F3 new shell';
  paintRule(canvas, labels, current?.linesBack ? `${plural(current.linesBack, 'line')} back` : hint);
}

/** The line between the two columns of a wide screen, joined to the rules that meet it. */
function paintDivider(canvas: Canvas, areas: readonly Area[]): void {
  const right = areas.filter(({ x }) => x > 0);
  if (right.length === 0) return;
  const x = right[0].x - 1;
  for (const { y, height } of right) canvas.part(x, y, 1, height).fill('│', styles.muted);
  for (const area of areas) if (area.x === 0 && area.width === x) canvas.cell(x, area.y, '┤', styles.muted);
  for (const { y } of right) {
    const crosses = areas.some((area) => area.x === 0 && area.y === y);
    canvas.cell(x, y, y === right[0].y ? '┬' : crosses ? '┼' : '├', styles.muted);
  }
}
