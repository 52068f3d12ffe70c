import type net from 'node:net';
import { limits } from '../base/limits.js';

/** What waiting for the reader leaves in a socket anyway. */
const USUAL_BYTES = 4 * limits.pendingOutputBytes;

/**
 * Many listings are printed whole before their command waits for the reader. When too much of that lies
 * unread, the connections that have been behind for longest are closed.
 */
export class Backlogs {
  private readonly behind = new Set<net.Socket>();

  /** Call it after writing. */
  check(socket: net.Socket): void {
    if (socket.writableLength <= USUAL_BYTES) return;
    if (!this.behind.has(socket)) this.watch(socket);
    let bytes = 0;
    for (const { writableLength } of this.behind) bytes += writableLength;
    for (const oldest of this.behind) {
      if (bytes <= limits.allUnreadBytes) return;
      bytes -= oldest.writableLength;
      this.behind.delete(oldest.destroy());
    }
  }

  private watch(socket: net.Socket): void {
    const forget = (): void => void this.behind.delete(socket.off('drain', forget).off('close', forget));
    this.behind.add(socket.on('drain', forget).on('close', forget));
  }
}
