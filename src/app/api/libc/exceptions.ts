// The host's part of C++ exceptions. runtime/src/libc/exceptions.cpp describes the scheme.
import type { Job } from '../../../base/job.js';
import type { Application } from '../../application.js';
import { savedOffsets } from '../../backtrace.js';
import { call } from '../../call.js';
import type { Activation } from '../../context.js';
import { formatFrame, framesAt } from '../../debug/frames.js';
import { Jump } from '../../engine.js';
import { Fault } from '../../fault.js';

const BUILT_IN_TYPES: Record<string, string | undefined> = {
  b: 'bool',
  c: 'char',
  d: 'double',
  f: 'float',
  i: 'int',
  j: 'unsigned',
  l: 'long',
  Pc: 'char *',
  PKc: 'const char *',
};

/** The sites at which the functions `invoke_*` can be suspended. */
function invokerSites({ program: { built, image } }: Application): Set<number> {
  const invokers = built.layout.functions.filter(([name]) => /^invoke_[vijfd][ijfd]*$/.test(name));
  const isInInvoker = (offset: number): boolean =>
    invokers.some(([, start, bytes]) => offset >= start && offset < start + bytes);
  return new Set([...image.siteOffsets.keys()].filter((site) => isInInvoker(image.siteOffsets[site])));
}

const lastThrow = (): { offsets: readonly number[] } => ({ offsets: [] });

/** The frames that are left when the innermost invoker's call is cut short, if there is an invoker. */
function framesFromInvoker(app: Application, { frames, frameWords }: Activation): Int32Array | undefined {
  const { siteFrameBytes, pointerTypes } = app.program.image;
  const sites = app.part(invokerSites);
  let innermost: [start: number, end: number] | undefined;
  for (let end = frameWords, start; end > 0; end = start) {
    start = end - siteFrameBytes[frames[end - 1]] / 4;
    if (sites.has(frames[end - 1])) innermost = [start, end];
  }
  if (!innermost) return undefined;
  const [start, end] = innermost;
  // With its function pointer gone, the invoker is resumed into the host, which returns at once.
  return frames
    .slice(start, frameWords)
    .map((word, index) => (index < end - start - 1 && word >>> 0 < pointerTypes.length ? 0 : word));
}

/** Returns only if nothing is waiting for an exception. */
function* unwind(app: Application): Job {
  // Yielding saves the frames.
  yield;
  for (const activation of app.context.activations.toReversed()) {
    const frames = activation.suspended ? framesFromInvoker(app, activation) : undefined;
    if (frames) throw new Jump(activation, frames, activation.stackPointer, 0);
  }
}

/** A class by its scopes, without its template's arguments, or a simple type. */
function readableType(mangled: string): string {
  const scopes: string[] = /^N?St/.test(mangled) ? ['std'] : [];
  let rest = mangled.replace(/^N?(St)?/, '');
  for (let length; (length = /^\d+/.exec(rest)?.[0]); rest = rest.slice(length.length + Number(length))) {
    scopes.push(rest.slice(length.length, length.length + Number(length)));
  }
  return (
    BUILT_IN_TYPES[mangled] ??
    (scopes.filter((scope) => !/^__\d$|^_GLOBAL__N/.test(scope)).join('::') || mangled)
  );
}

function reportTermination(app: Application, type: number, what: number): never {
  const { memory } = app;
  if (type === 0) throw new Fault('std::terminate was called');
  const frames = framesAt(app.program.built, app.context.part(lastThrow).offsets).filter(
    ({ inLibrary }) => !inLibrary,
  );
  const notes =
    frames.length === 0 ? [] : ['It was thrown in:', ...frames.map((frame) => `  ${formatFrame(frame)}`)];
  throw new Fault(
    `uncaught exception of type ${readableType(memory.string(type))}${what ? `: ${memory.string(what)}` : ''}`,
    notes,
  );
}

export const exceptionCalls = [
  call('void __virtems_unwind(void)', unwind),
  // By the time that an exception proves to be uncaught, the frames that threw it are gone.
  call('void __virtems_note_throw(void)', function* (app) {
    yield;
    app.context.part(lastThrow).offsets = savedOffsets(app.context, app.program.image);
  }),
  call('_Noreturn void __virtems_report_termination(const char *type, const char *what)', reportTermination),
];
