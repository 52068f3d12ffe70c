// Drivers for Cortex-M write a few instructions in assembly that change nothing a program here can see.

const HINT = /^\s*(nop|sev|wfe|wfi|yield|(dmb|dsb|isb)(\s+#?\w+)?)?\s*$/i;
/** In LLVM's text, a line feed is escaped. */
const SEPARATOR = /\\0A|;/;

/** Empties each `asm` of LLVM's text that has only barriers and hints. It still holds the compiler back. */
export function dropArmHints(text: string): string {
  return text.replace(/(?<= asm sideeffect ")[^"]+/g, (code) =>
    code.split(SEPARATOR).every((line) => HINT.test(line.replaceAll('\\09', ' '))) ? '' : code,
  );
}
