// Names for addresses, and addresses for names, as the linker knew them.
import { hex } from '../../base/format.js';
import type { Program } from '../program.js';
import type { Code } from './code.js';

export interface Symbol {
  readonly name: string;
  /** A variable's address, or a function's pointer. A function has one only if the application takes it. */
  readonly value: number | undefined;
  readonly bytes: number;
  readonly inLibrary: boolean;
  /** Of a function that has code. */
  readonly offset?: number;
}

/** C++ adds its parameters to a function's name. */
export function plainName(name: string): string {
  return name.replaceAll('(anonymous namespace)::', '').replace(/\([^()]*(\([^()]*\)[^()]*)*\)( const)?/, '');
}

export class Symbols {
  /** Ascending. Thread-local ones are not among them, since each thread has its own. */
  readonly variables: readonly Symbol[];
  readonly functions: readonly Symbol[];
  private readonly pointed: readonly (string | undefined)[];

  constructor({ built: { layout }, shift }: Program, code: Code) {
    const { tls } = layout;
    this.pointed = code.pointedNames();
    const pointers = new Map(this.pointed.map((name, pointer) => [name, pointer]));
    this.variables = layout.variables
      .filter(
        ([, address, bytes]) => bytes > 0 && (address < tls.address || address >= tls.address + tls.bytes),
      )
      .map(([name, address, bytes, inLibrary]) => ({ name, value: address + shift, bytes, inLibrary }))
      .sort((one, other) => one.value - other.value);
    this.functions = [
      ...layout.functions.map(([name, offset, bytes, inLibrary]) => ({ name, bytes, inLibrary, offset })),
      ...code.imports.map((name) => ({ name, bytes: 0, inLibrary: true })),
    ].map((each) => ({ ...each, value: pointers.get(each.name) }));
  }

  /** A function's static variable may be named without the function, and a C++ name without its namespaces. */
  named(name: string): Symbol[] {
    const all = [...this.variables, ...this.functions];
    const exact = all.filter((each) => each.name === name || plainName(each.name) === name);
    const endings = [`::${name}`, `::${name.replace('::', '.')}`];
    const isMeant = (each: Symbol): boolean =>
      endings.some((ending) => `::${plainName(each.name)}`.endsWith(ending)) ||
      each.name.endsWith(`.${name}`);
    return exact.length > 0 ? exact : all.filter(isMeant);
  }

  variableAt(address: number): Symbol | undefined {
    return this.variables.find(({ value = 0, bytes }) => value <= address && address < value + bytes);
  }

  /** With the offset into the variable, if there is one. */
  nameOfAddress(address: number): string | undefined {
    const { name, value = 0 } = this.variableAt(address) ?? {};
    return name === undefined || address === value ? name : `${name}+0x${hex(address - value)}`;
  }

  nameOfPointer(pointer: number): string | undefined {
    return this.pointed[pointer];
  }
}
