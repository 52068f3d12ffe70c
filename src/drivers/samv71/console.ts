import { runAtOnce } from '../../base/job.js';
import { UartController } from '../../hardware/controllers/samv71/uart/controller.js';
import type { Uart } from '../../hardware/controllers/samv71/uart/uart.js';
import type { Waits } from '../../kernel/waits.js';
import type { Bsp } from '../bsp.js';
import { type ConsoleInput, makeConsoleInput } from '../console-input.js';

const CR = 0x0d;
const LF = 0x0a;

interface Boot {
  readonly board: Bsp;
  part(make: (boot: { readonly kernel: Waits }) => ConsoleInput): ConsoleInput;
}

/** A window puts CR before LF by itself. */
function showOutput(uart: Uart, show: (bytes: Uint8Array) => void): void {
  let last: number | undefined;
  uart.sending.on((byte) => {
    if (last === CR && byte !== LF) show(Uint8Array.of(CR));
    if (byte !== CR) show(Uint8Array.of(byte));
    last = byte;
  });
}

/** What is typed stays with /dev/console until software switches the receiver on. */
function passInput(uart: Uart, input: ConsoleInput): void {
  let pending: Uint8Array = new Uint8Array();
  let onLine = false;
  const sendNext = (): void => {
    if (onLine || !uart.receiverClaimed || uart.farEnd.peer) return;
    onLine = true;
    if (pending.length === 0) pending = runAtOnce(input.take(0)) ?? pending;
    onLine = pending.length > 0;
    if (onLine) uart.farEnd.send(pending.subarray(0, 1));
    pending = pending.subarray(1);
  };
  uart.arrived.on(() => {
    onLine = false;
    sendNext();
  });
  uart.changed.on(sendNext);
  input.changed.on(sendNext);
}

/** Puts the console at the far end of the serial port that the tree's `stdout-path` names, if it has a model. */
export function connectConsolePort(boot: Boot, show: (bytes: Uint8Array) => void): void {
  const port = boot.board.find((component) => component.get(UartController)?.isConsole);
  port?.need(UartController).whenUsed((uart) => {
    showOutput(uart, show);
    passInput(uart, boot.part(makeConsoleInput));
  });
}
