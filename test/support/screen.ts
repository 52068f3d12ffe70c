import type { Terminal } from '@xterm/headless';
import { createEmulator } from '../../src/console/screen/emulator.js';

/** Every row of a terminal, those that have scrolled away first, without blank ends. */
export function rowsOf({ buffer: { active } }: Terminal): string[] {
  return Array.from(
    { length: active.length },
    (_, y) => active.getLine(y)?.translateToString().trimEnd() ?? '',
  );
}

/** What a terminal shows after this output, and where its cursor is. */
export async function screenAfter(output: string, { cols = 200, rows = 200 } = {}) {
  const terminal = createEmulator({ cols, rows });
  await new Promise<void>((resolve) => terminal.write(output, resolve));
  const { cursorX, cursorY } = terminal.buffer.active;
  const screen = { text: rowsOf(terminal).join('\n').trimEnd(), cursor: [cursorY, cursorX] };
  terminal.dispose();
  return screen;
}
