import xterm from '@xterm/headless';

/** The rows that a terminal shows after this output, without blank ends, and where its cursor is. */
export async function screenAfter(output, { cols = 200, rows = 200 } = {}) {
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true, logLevel: 'off' });
  await new Promise((resolve) => terminal.write(output, resolve));
  const buffer = terminal.buffer.active;
  const lines = Array.from({ length: buffer.length }, (_, row) =>
    buffer.getLine(row).translateToString().trimEnd(),
  );
  const screen = { text: lines.join('\n').trimEnd(), cursor: [buffer.cursorY, buffer.cursorX] };
  terminal.dispose();
  return screen;
}
