import type { Area } from './screen/canvas.js';

export const PANE_NAMES = ['tasks', 'objects', 'pins', 'bus', 'sessions', 'log'] as const;
export type PaneName = (typeof PANE_NAMES)[number];

export const ZOOMS = ['both', 'shell', 'panes'] as const;
export type Zoom = (typeof ZOOMS)[number];

/** A place for one of several panes. Its first row holds their tabs. */
export interface Slot extends Area {
  readonly panes: readonly PaneName[];
}

export interface Layout {
  readonly shell?: Area;
  readonly slots: readonly Slot[];
}

/** RTEMS's reports are this wide, so the shell never gives up a column of it. */
export const SHELL_WIDTH = 80;
const SIDE_WIDTH = 50;
/** From this height on, more than one pane shows at a time. */
const TALL = 34;
/** Below this there is room for the shell alone. */
const SHORTEST = 12;

/** Divides an area into rows by weight. */
function stack({ x, y, width, height }: Area, weights: readonly number[]): Area[] {
  const total = weights.reduce((sum, weight) => sum + weight);
  let [top, passed] = [y, 0];
  return weights.map((weight) => {
    const start = top;
    top = y + Math.round((height * (passed += weight)) / total);
    return { x, y: start, width, height: top - start };
  });
}

/** The column between the two is for a rule. */
function sideBySide(area: Area): [left: Area, right: Area] {
  const width = Math.max(SHELL_WIDTH, Math.min(Math.round(area.width * 0.6), area.width - SIDE_WIDTH - 1));
  return [
    { ...area, width },
    { ...area, x: area.x + width + 1, width: area.width - width - 1 },
  ];
}

export function layOut(area: Area, zoom: Zoom): Layout {
  const slot = (place: Area, ...panes: PaneName[]): Slot => ({ ...place, panes });
  if (zoom === 'panes') return { slots: [slot(area, ...PANE_NAMES)] };
  if (zoom === 'shell' || area.height < SHORTEST) return { shell: area, slots: [] };
  const wide = area.width > SHELL_WIDTH + SIDE_WIDTH;
  const others = PANE_NAMES.filter((name) => name !== 'tasks');
  if (area.height < TALL) {
    const [top, bottom] = stack(area, [8, 14]);
    if (!wide) return { shell: bottom, slots: [slot(top, ...PANE_NAMES)] };
    const [shell, side] = sideBySide(bottom);
    return { shell, slots: [slot(top, 'tasks'), slot(side, ...others)] };
  }
  if (!wide) {
    const [top, middle, shell] = stack(area, [1, 1, 2]);
    return { shell, slots: [slot(top, 'tasks'), slot(middle, ...others)] };
  }
  const [top, bottom] = stack(area, [11, 37]);
  const [left, right] = sideBySide(bottom);
  const [shell, log] = stack(left, [30, 7]);
  const [objects, pins, bus, sessions] = stack(right, [8, 9, 13, 7]);
  return {
    shell,
    slots: [
      slot(top, 'tasks'),
      slot(objects, 'objects'),
      slot(pins, 'pins'),
      slot(bus, 'bus'),
      slot(sessions, 'sessions'),
      slot(log, 'log'),
    ],
  };
}
