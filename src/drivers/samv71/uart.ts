import { Emitter } from '../../base/emitter.js';
import type { Job } from '../../base/job.js';
import type { Device, Readiness } from '../../fs/device.js';
import { BusError } from '../../hardware/buses/bus-error.js';
import { characterNs } from '../../hardware/chips/sc16is752/character.js';
import type { FarEnd } from '../../hardware/chips/sc16is752/far-end.js';
import { peripheralId } from '../../hardware/controllers/samv71/peripheral.js';
import { Pmc } from '../../hardware/controllers/samv71/power/pmc.js';
import { UartController } from '../../hardware/controllers/samv71/uart/controller.js';
import type { Uart } from '../../hardware/controllers/samv71/uart/uart.js';
import type { Timeout } from '../../kernel/status.js';
import type { Signal } from '../../kernel/waits.js';
import type { LineSettings } from '../chips/sc16is752/uart-driver.js';
import type { Component } from '../component.js';

/** The size of termios's raw input buffer. */
const BUFFER_BYTES = 256;

/** A UART or USART as a raw terminal device. Its first use sets it up, and it then stays open. */
export class UartPort implements Device {
  readonly kind = 'character';
  readonly readinessChanged = new Emitter();
  readonly path: string;
  private readonly controller: UartController;
  private readonly input: number[] = [];
  private heard?: Signal;
  private polled = false;

  constructor(private readonly component: Component) {
    this.controller = component.need(UartController);
    this.path = `/dev/tty${this.controller.block.name}`;
  }

  get channel(): Uart {
    return this.controller.block.model;
  }

  get farEnd(): FarEnd {
    return this.channel.farEnd;
  }

  openChannel(): void {
    this.use();
  }

  readiness(): Readiness {
    return { readable: this.input.length > 0, writable: true };
  }

  takeReceived(): number[] {
    return this.input.splice(0);
  }

  *configure({ baud, framing, loopback, polled = this.polled }: LineSettings): Job {
    const uart = this.use();
    const { format } = uart;
    if (format && (baud ?? framing) !== undefined)
      uart.open({ baud: baud ?? format.baud, framing: framing ?? format.framing });
    if (loopback !== undefined) uart.loopback = loopback;
    this.polled = polled;
  }

  read(_offset: number, count: number): Job<Uint8Array> {
    return this.receive(count, 0);
  }

  /** Waits for the first byte. It gives none when the timeout comes first; 0 waits for ever. */
  *receive(count: number, timeoutTicks: Timeout): Job<Uint8Array> {
    for (;;) {
      this.use().control({ RXEN: 1 });
      this.fetch();
      if (this.input.length > 0 || count === 0 || timeoutTicks === 'nowait') break;
      if (!(yield* (this.heard as Signal).wait(timeoutTicks))) break;
    }
    return Uint8Array.from(this.input.splice(0, count));
  }

  /** Returns when the last byte has left, as closing a terminal does. */
  *write(_offset: number, bytes: Uint8Array): Job<number> {
    for (let done = 0; ;) {
      const { registers, format } = this.use();
      while (done < bytes.length && registers.SR.isSet('TXRDY')) registers.THR.write(bytes[done++]);
      if (done === bytes.length && registers.SR.isSet('TXEMPTY')) return done;
      if (!format || !this.channel.transmitting) throw new BusError('EIO', 'the transmitter does not run');
      yield* this.component.board.waits.sleepNs(characterNs(format));
    }
  }

  private use(): Uart {
    this.component.checkDriver();
    if (!this.heard) this.open();
    if (!this.controller.gate.powered) throw new BusError('EIO', 'the controller is switched off');
    return this.channel;
  }

  private open(): void {
    const { component, controller, channel } = this;
    const heard = (this.heard = component.board.waits.signal(`input on ${this.path}`));
    for (const pmc of component.board.all(Pmc)) pmc.apply((id) => id === peripheralId(component), true);
    controller.gate.powered = true;
    channel.open();
    const unsubscribe = channel.heard.on(() => {
      if (!this.polled) this.fetch();
      heard.notify();
    });
    component.onDriverStop(() => {
      unsubscribe();
      heard.notify();
    });
  }

  private fetch(): void {
    const { SR, RHR } = this.channel.registers;
    if (!SR.isSet('RXRDY')) return;
    const byte = RHR.read();
    if (this.input.length < BUFFER_BYTES) this.input.push(byte);
    this.readinessChanged.emit();
  }
}

export function startUart(component: Component): void {
  const port = component.provide(new UartPort(component));
  component.addDevice(port.path, port);
}
