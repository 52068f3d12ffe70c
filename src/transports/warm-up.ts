import type { ShellService } from '../shell/service.js';

/** An eighth of V8's own, in bytes of bytecode that a function runs between two looks at it. */
const INTERRUPT_BUDGET = 16_000;
/** Later versions count calls instead, and complain about a flag that they do not know. */
const V8_WITH_BUDGET = /^11\.[0-3]\./;

/**
 * Has V8 optimise sooner. A command passes once through many small functions, so V8 would leave them slow
 * for thousands of commands, which is longer than most test suites last. The setting is the whole
 * process's, so it is for the program and not for the library. It waits for the first command, because
 * code that was cached under other flags is compiled anew, and the start would be slower.
 */
export function optimiseSoonerOnceUsed(shells: ShellService): void {
  if (!V8_WITH_BUDGET.test(process.versions.v8)) return;
  let isSet = false;
  const set = async (): Promise<void> => {
    if (isSet) return;
    isSet = true;
    stopWatching();
    (await import('node:v8')).setFlagsFromString(`--interrupt-budget=${INTERRUPT_BUDGET}`);
  };
  const stopWatching = shells.opened.on((session) => {
    const stop = session.dialogue.lineDone.on(() => (stop(), void set()));
  });
}
