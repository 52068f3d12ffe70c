// What the compiled code and the sanitizer agree on.

/** The bytes on each side of a variable that no access may touch. A multiple of any variable's alignment. */
export const STACK_GUARD_BYTES = 16;
export const GLOBAL_GUARD_BYTES = 32;
/** The names of the guards of globals begin so. */
export const GLOBAL_GUARD_PREFIX = '__virtems_guard.';
/** The prefix of clang's own reports of undefined behaviour, which the code imports as hooks. */
export const UNDEFINED_PREFIX = '__ubsan_handle_';
