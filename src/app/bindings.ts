// Joins what a program imports to the calls and hooks of one boot.
import { UserError } from '../base/errors.js';
import { calls } from './api/index.js';
import type { Application } from './application.js';
import { createHooks, createMismatchHook } from './hooks.js';
import { Binding } from './imports.js';
import type { Program } from './program.js';
import { HOOKS_MODULE, MISMATCH_PREFIX } from './rewrite/layout.js';
import type { Imports } from './wasm/host.js';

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
      return new Binding(call, types[type]);
    });
  bindingsByProgram.set(program, bindings);
  return bindings;
}

export function importsFor(app: Application, program = app.program): Imports {
  const { image } = program;
  const bindings = bindingsOf(program);
  const imports: Imports = Object.assign(Object.create(null), { [HOOKS_MODULE]: createHooks(app) });
  image.imports.forEach(({ module, name, type }, index) => {
    const isMismatch = module === HOOKS_MODULE && name.startsWith(MISMATCH_PREFIX);
    const bound = isMismatch ? createMismatchHook(app, image.types[type]) : bindings[index]?.bind(app);
    if (bound) (imports[module] ??= {})[name] = bound;
  });
  return imports;
}
