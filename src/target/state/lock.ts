import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '../../base/errors.js';
import { hostErrorCode, onHostFile } from '../../base/host-files.js';
import { claimant, isClaim, isClaimantAlive, ownClaim } from './process-claim.js';

/** A claim's name, and a random part, since containers have the same process ids. */
const SOCKET_NAME = /^(lock\.\d+\.\d+)\.\w+\.socket$/;

/** The longest path of a socket that every host takes. A longer one would be cut short without a word. */
const MAX_SOCKET_PATH_BYTES = 100;

/** Those who start at the same moment all step back, each for a random time, and try again. */
const ATTEMPTS = 20;
const MAX_BACK_OFF_MS = 50;

/**
 * One try at a folder's lock. The owner listens on a socket in the folder: that can be reached from any
 * container which sees the folder, and stops answering when the owner dies. Each claimant listens
 * first and only then looks for others, so two can never both win.
 */
class Attempt {
  private readonly claim = ownClaim();
  private readonly socket = `${this.claim}.${Math.random().toString(36).slice(2, 10)}.socket`;
  private readonly server = net.createServer((connection) => connection.destroy()).unref();
  private readonly descriptor: number;
  private hasClaimed = false;

  constructor(private readonly folder: string) {
    this.descriptor = onHostFile(folder, () => fs.openSync(folder, 'r'));
  }

  /** False where the folder's file system holds no sockets. */
  async listen(): Promise<boolean> {
    try {
      this.server
        .on('error', () => {})
        .listen({ path: this.addressOf(this.socket), writableAll: true, exclusive: true });
      await once(this.server, 'listening');
      return true;
    } catch {
      return false;
    }
  }

  /** The claim of another whose socket answers. What the dead have left is cleared away. */
  async findRival(): Promise<string | undefined> {
    for (const name of this.names()) {
      const claim = SOCKET_NAME.exec(name)?.[1];
      if (claim === undefined || name === this.socket) continue;
      if (await this.answers(name)) return claim;
      this.remove(claim, name);
    }
    // Another claimant may have taken this socket for a dead one, just before it listened.
    return this.server.listening && !this.has(this.socket) ? this.claim : undefined;
  }

  /** Adds the claim, which is all that virtems 0.1 makes and looks for. Throws if a living process has one. */
  takeClaim(): void {
    if (this.has(this.claim)) throw this.inUse(this.claim);
    onHostFile(this.folder, () => fs.writeFileSync(path.join(this.folder, this.claim), ''));
    this.hasClaimed = true;
    for (const name of this.names().filter((name) => isClaim(name) && name !== this.claim)) {
      if (isClaimantAlive(name)) throw this.inUse(name);
      this.remove(name);
    }
  }

  has(name: string): boolean {
    return fs.existsSync(path.join(this.folder, name));
  }

  inUse(claim: string): InputError {
    const isHere = isClaimantAlive(claim);
    return new InputError(
      { file: this.folder },
      `the state folder is in use by process ${claimant(claim)}${isHere ? '' : ' of another container'}`,
    );
  }

  withdraw(): void {
    try {
      if (this.hasClaimed) this.remove(this.claim);
      this.remove(this.socket);
    } finally {
      this.server.close();
      fs.closeSync(this.descriptor);
    }
  }

  /** Only a plain refusal shows that nobody listens. */
  private async answers(name: string): Promise<boolean> {
    let connection: net.Socket | undefined;
    try {
      await once((connection = net.connect(this.addressOf(name))), 'connect');
      return true;
    } catch (error) {
      return !['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(hostErrorCode(error) ?? '');
    } finally {
      connection?.destroy();
    }
  }

  private addressOf(name: string): string {
    const direct = path.resolve(this.folder, name);
    return Buffer.byteLength(direct) <= MAX_SOCKET_PATH_BYTES
      ? direct
      : `/proc/self/fd/${this.descriptor}/${name}`;
  }

  private names(): string[] {
    return onHostFile(this.folder, () => fs.readdirSync(this.folder));
  }

  private remove(...names: string[]): void {
    for (const name of names)
      onHostFile(this.folder, () => fs.rmSync(path.join(this.folder, name), { force: true }));
  }
}

/** Claims a folder for this process, and returns the way to let it go. */
export async function lockFolder(folder: string, warn: (message: string) => void): Promise<() => void> {
  for (let tries = 1; ; tries++) {
    const attempt = new Attempt(folder);
    try {
      const listens = await attempt.listen();
      const rival = await attempt.findRival();
      if (rival === undefined) {
        attempt.takeClaim();
        if (!listens) warn(`${folder}: cannot hold a socket, so its lock does not keep other containers out`);
        return () => attempt.withdraw();
      }
      if (attempt.has(rival) || tries === ATTEMPTS) throw attempt.inUse(rival);
    } catch (error) {
      attempt.withdraw();
      throw error;
    }
    attempt.withdraw();
    await delay(Math.random() * MAX_BACK_OFF_MS);
  }
}
