import { UserError } from '../../base/errors.js';
import type { Job } from '../../base/job.js';
import { type Monitor, readEdid } from '../../hardware/video/edid.js';
import { formatMode, modesFor, type VideoMode } from '../../hardware/video/modes.js';
import type { Component } from '../component.js';
import { FrameBuffer } from './frame-buffer.js';
import { type Refusal, selectMode, videoArgument } from './selection.js';

export const FRAME_BUFFER_PATH = '/dev/fb0';

export interface ModeRequest {
  /** As after `--video=`. */
  readonly text?: string;
  /** Who asked. */
  readonly origin: string;
}

/** A graphics card with a VESA BIOS, and RTEMS's driver for it. */
export class VesaCard {
  readonly modes: readonly VideoMode[];
  monitor?: Monitor;
  /** Why there is no `monitor`. */
  edidProblem = 'the monitor gives no EDID';
  request: ModeRequest;
  /** The screen, or why the driver did not start. */
  outcome: FrameBuffer | Refusal;
  private readonly base: number;

  constructor(private readonly component: Component) {
    const { node, board } = component;
    const [memory] = node.regions;
    if (!memory) throw new UserError('its reg must give the video memory');
    this.base = Number(memory.address);
    this.modes = modesFor(Number(memory.size));
    this.plugIn(node.properties.get('edid'));
    const argument = videoArgument(board.bootargs);
    this.request =
      argument === undefined
        ? { text: node.string('rtems,default-mode') || undefined, origin: "the application's default" }
        : { text: argument, origin: 'the boot arguments' };
    this.outcome = this.start();
  }

  /** Starts the driver again with a black screen, as a boot with this request would. */
  *restart(request = this.request): Job {
    const { fileSystem, memory } = this.component.board;
    if (this.outcome instanceof FrameBuffer) yield* memory.fill(this.base, this.outcome.size, 0);
    if (this.outcome instanceof FrameBuffer) fileSystem.removeDevice(FRAME_BUFFER_PATH);
    this.request = request;
    this.outcome = this.start();
  }

  /** As in RTEMS, an EDID that cannot be read does not stop the driver. */
  private plugIn(edid: Uint8Array | undefined): void {
    try {
      this.monitor = edid && readEdid(edid);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.edidProblem = error.message;
    }
  }

  private start(): FrameBuffer | Refusal {
    const mode = selectMode(this.request.text, this.modes, this.monitor);
    if (typeof mode === 'string') return mode;
    const { fileSystem, memory } = this.component.board;
    const screen = new FrameBuffer(memory, this.base, mode);
    fileSystem.addDevice(FRAME_BUFFER_PATH, screen);
    return screen;
  }
}

export function startVesaCard(component: Component): void {
  const card = component.provide(new VesaCard(component));
  component.onDriverStop(
    () => card.outcome instanceof FrameBuffer && component.board.fileSystem.removeDevice(FRAME_BUFFER_PATH),
  );
  component.describe = () =>
    card.outcome instanceof FrameBuffer
      ? `${FRAME_BUFFER_PATH}, ${formatMode(card.outcome.mode)}`
      : card.outcome;
}
