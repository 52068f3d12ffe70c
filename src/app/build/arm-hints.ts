// Drivers for Cortex-M write a few instructions in assembly: barriers, hints, and waiting for an interrupt.

const HINT = /^\s*(nop|sev|wfe|wfi|yield|(dmb|dsb|isb)(\s+#?\w+)?)?\s*$/i;
/** In LLVM's text, a line feed is escaped. */
const SEPARATOR = /\\0A|;/;
const WAIT = '@__virtems_wait_for_interrupt';

/**
 * Empties each `asm` of LLVM's text that has only barriers and hints. It still holds the compiler back.
 * One with a `wfi` becomes a call.
 */
export function dropArmHints(text: string): string {
  const wasDeclared = text.includes(WAIT);
  const changed = text.replace(
    /asm sideeffect "([^"]+)"(, "[^"]*"\(\))/g,
    (whole, code: string, rest: string) => {
      const lines = code.replaceAll('\\09', ' ').split(SEPARATOR);
      if (!lines.every((line) => HINT.test(line))) return whole;
      return /wfi/i.test(code) ? `${WAIT}()` : `asm sideeffect ""${rest}`;
    },
  );
  return !wasDeclared && changed.includes(WAIT) ? `${changed}\ndeclare void ${WAIT}()\n` : changed;
}
