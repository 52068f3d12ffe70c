import { alignUp } from '../base/numbers.js';
import { type BuiltApplication, type Layout, LINK_BASE } from './built.js';
import type { Instance } from './instance.js';
import type { Image, Observed } from './rewrite/index.js';
import { TLS_ALIGNMENT_SECTION } from './rewrite/layout.js';
import { compile, type CompiledModule } from './wasm/host.js';

const HEAP_ALIGNMENT = 16;

/** An application that is loaded for one board. Every boot of it shares this. */
export class Program {
  readonly module: CompiledModule;
  /** What to add to an address as it was linked, and as DWARF gives it. */
  readonly shift: number;
  /** The first address after the variables. */
  readonly end: number;
  /** The thread-local variables. */
  readonly tls: {
    readonly bytes: number;
    readonly alignment: number;
    readonly initial: Uint8Array;
    readonly errnoOffset: number;
  };
  private readonly addresses = new Map<string, number>();

  constructor(
    /** For messages. */
    readonly name: string,
    readonly built: BuiltApplication,
    readonly image: Image,
    /** Gives the instructions that the image shows to an observer. */
    readonly observed?: () => Observed,
  ) {
    const { layout } = built;
    this.module = compile(image.wasm);
    this.shift = image.ram.base - LINK_BASE;
    this.end = alignUp(layout.end + this.shift, HEAP_ALIGNMENT);
    for (const [variable, address] of layout.variables) this.addresses.set(variable, address + this.shift);
    this.tls = this.readTls(layout);
  }

  addressOf(name: string): number | undefined {
    return this.addresses.get(name);
  }

  /** The bytes at an address before the program has run. */
  initialBytes(address: number, count: number): Buffer {
    const bytes = Buffer.alloc(count);
    const offset = address - this.image.ram.base;
    if (offset >= 0) bytes.set(this.image.data.subarray(offset, offset + count));
    return bytes;
  }

  /** Linkers differ in what they add to the base of a thread's variables, so a fresh instance is asked. */
  tlsBiasOf(instance: Instance): number {
    return ((instance.callee('__virtems_errno_address').run() as number) >>> 0) - this.tls.errnoOffset;
  }

  private readTls({ tls: { address, bytes } }: Layout): Program['tls'] {
    const start = address + this.shift;
    const alignments = Buffer.from(this.built.module.content(TLS_ALIGNMENT_SECTION) ?? [])
      .toString()
      .split(' ');
    return {
      bytes,
      alignment: alignments.reduce((most, each) => Math.max(most, Number(each) || 1), 1),
      initial: this.initialBytes(start, bytes),
      errnoOffset: (this.addressOf('__virtems_errno') ?? start) - start,
    };
  }
}
