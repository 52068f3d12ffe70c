import type { Session as ShellSession } from '../shell/session.js';
import type { System } from '../system/system.js';
import { Session, type SessionOptions } from './session.js';

export interface LocalSession {
  readonly session: Session;
  /** What its command is blocked on, if that is more than its terminal. */
  waitsFor(): string | undefined;
}

/** Opens a session on a target in this process, with no socket between. */
export async function openLocalSession(
  { machine, shells }: System,
  options?: SessionOptions,
): Promise<LocalSession> {
  let inner: ShellSession;
  const waitsFor = (): string | undefined => {
    const { wait, waitDescription } = inner.thread;
    if (!inner.isOpen || inner.line === undefined) return undefined;
    return inner.terminal.awaitsKey ? 'typed input' : wait?.external ? undefined : waitDescription;
  };
  const session = await Session.open((receive, ended) => {
    const write = (data: string | Uint8Array): boolean => (receive(data), true);
    inner = shells.open({ write, close: () => ended('the session ended') }, { kind: 'local' });
    return {
      write: (text) => inner.receive(text),
      close: () => inner.close(),
      inside: {
        atPrompt: () => inner.line === undefined && inner.terminal.awaitsKey,
        hasExited: () => inner.shell.exiting,
        status: () => (inner.isOpen || inner.shell.exiting ? inner.shell.status : 0),
        pullClock: () => machine.pacer.fastForward(inner.thread),
        waitsFor,
      },
    };
  }, options);
  return { session, waitsFor };
}
