// Joins what a program imports to the calls and hooks of one boot.
import { UserError } from '../base/errors.js';
import { calls } from './api/index.js';
import type { Application } from './application.js';
import type { Call } from './call.js';
import { createHooks, createMismatchHook } from './hooks.js';
import { Binding } from './imports.js';
import type { Program } from './program.js';
import { HOOKS_MODULE, MISMATCH_PREFIX } from './rewrite/layout.js';
import type { Imports } from './wasm/host.js';

/** What the sanitizer adds to a program that was rewritten for it. */
export interface Checker {
  withChecks(call: Call): Call;
  hooksOf(app: Application): Record<string, (...args: number[]) => void>;
  /** Comes before any of the application's code. */
  start(app: Application): void;
}

/** Its code is loaded with the first program that needs it. */
let loadedChecker: Checker | undefined;

export function useChecker(checker: Checker): void {
  loadedChecker = checker;
}

export function checkerOf({ image }: Program): Checker | undefined {
  return image.shadowOffset > 0 ? loadedChecker : undefined;
}

const bindingsByProgram = new WeakMap<Program, readonly (Binding | undefined)[]>();

/** For each import that is no hook. Fails if this version of virtems lacks one. */
export function bindingsOf(program: Program): readonly (Binding | undefined)[] {
  const { imports, types } = program.image;
  const bindings =
    bindingsByProgram.get(program) ??
    imports.map(({ module, name, type }) => {
      const call = calls.get(name);
      if (module === HOOKS_MODULE) return undefined;
      if (!call)
        throw new UserError(`${program.name}: it calls ${name}, which this version of virtems lacks`);
      return new Binding(checkerOf(program)?.withChecks(call) ?? call, types[type]);
    });
  bindingsByProgram.set(program, bindings);
  return bindings;
}

export function importsFor(app: Application, program = app.program): Imports {
  const { image } = program;
  const bindings = bindingsOf(program);
  const imports: Imports = Object.assign(Object.create(null), {
    [HOOKS_MODULE]: { ...checkerOf(program)?.hooksOf(app), ...createHooks(app) },
  });
  image.imports.forEach(({ module, name, type }, index) => {
    const isMismatch = module === HOOKS_MODULE && name.startsWith(MISMATCH_PREFIX);
    const bound = isMismatch ? createMismatchHook(app, image.types[type]) : bindings[index]?.bind(app);
    if (bound) (imports[module] ??= {})[name] = bound;
  });
  return imports;
}
