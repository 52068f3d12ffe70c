// What happens to the target and its sessions when a breakpoint or a watch is hit.
import { Interrupted, type Job } from '../../../base/job.js';
import { printable } from '../../../base/text.js';
import type { Thread } from '../../../kernel/thread.js';
import type { Session } from '../../../shell/session.js';
import { debuggerOf, type Stop } from '../../../target/debugger.js';
import type { Application } from '../../application.js';
import type { Activation } from '../../context.js';
import { describeFrames } from '../../report.js';

function sessionOf({ shells }: Application, thread: Thread): Session | undefined {
  return [...shells.sessions].find((session) => session.thread === thread);
}

/** Everyone at a terminal is told, and so is a script. */
function tell(app: Application, lines: readonly string[]): void {
  const text = lines.map((line) => `${printable(line)}\n`).join('');
  for (const line of lines) app.target.log.add('virtems', line);
  debuggerOf(app.target).news.emit(text);
  for (const { user, terminal, dialogue } of app.shells.sessions) {
    if (user === undefined || terminal.fullScreen || terminal.isCongested) continue;
    if (dialogue.line === undefined) dialogue.announce(text);
    else terminal.offer(text);
  }
}

/** Whoever is debugging needs a prompt. The application's own commands are part of the run, and wait on. */
function releaseSessions(app: Application, stop: Stop): void {
  const { users } = debuggerOf(app.target);
  for (const thread of [...app.kernel.waitingSessions()]) {
    const session = sessionOf(app, thread);
    const isAlone = app.shells.sessions.size === Number(session !== undefined);
    if (!isAlone && !users.has(thread)) continue;
    if (!session || app.contextOf(thread).activations.length === 0)
      stop.endWait(thread, 'the target has stopped');
    else session.terminal.offer("this command waits until another session says 'continue'; Ctrl-C ends it\n");
  }
}

function* waitOnce(): Job {
  yield;
}

/** A session that is stopped in a command of the application's has a prompt meanwhile. */
function* promptUntilOver(session: Session, stop: Stop): Job {
  stop.admitsCutShort = true;
  const unsubscribe = stop.released.on(() => session.endInterlude());
  try {
    yield;
    yield* session.interlude(() => stop.isOver);
    if (!stop.isOver) throw new Interrupted();
  } finally {
    unsubscribe();
  }
  stop.admitsCutShort = false;
  yield;
}

/** Gives the job in which the thread waits, or nothing if it cannot wait here. */
export function stopAndTell(
  app: Application,
  activation: Activation,
  news: readonly string[],
  ending: () => void,
): Job | undefined {
  const { thread } = activation.context;
  const control = debuggerOf(app.target);
  const stopAt = (cutShort?: Thread): Stop => {
    const stop = control.stop(news.join('; '), cutShort);
    stop.ending.on(ending);
    releaseSessions(app, stop);
    return stop;
  };
  const session = thread.kind === 'session' ? sessionOf(app, thread) : undefined;
  const isScript = thread.kind === 'session' && !session;
  if (activation.mayWait && !isScript) {
    tell(app, news);
    return session ? promptUntilOver(session, stopAt(thread)) : (stopAt(thread), waitOnce());
  }
  const note = isScript
    ? 'a script cannot stop in its own command, so this one goes on'
    : 'the kernel cannot stop in the middle of its work, so the target stops just after it';
  tell(app, [...news, ...describeFrames(app.framesOf(thread)), note]);
  function* stopSoon(): Job {
    if (!control.current) stopAt();
  }
  if (!isScript) app.kernel.spawnService('STOP', stopSoon());
  return undefined;
}
