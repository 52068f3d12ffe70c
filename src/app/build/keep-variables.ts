// The optimiser drops, splits or folds a static variable whose every use it can see. `print` and `mdump` are
// uses that it cannot see, so each variable is marked as used.
import { GLOBAL_NAME, type IrModule, leadingType, VARIABLE } from './ir.js';

const FUNCTION = new RegExp(String.raw`^(?:define|declare) [^@\n]*(${GLOBAL_NAME})\(`, 'gm');

export function keepVariables(module: IrModule): void {
  const functions = new Set(Array.from(module.text.matchAll(FUNCTION), ([, name]) => name));
  const [always, ifLinked]: string[][] = [[], []];
  for (const [, name, definition] of module.text.matchAll(VARIABLE)) {
    // An unused table of functions must not drag in what they need.
    const namesFunctions = definition
      .match(new RegExp(GLOBAL_NAME, 'g'))
      ?.some((used) => functions.has(used));
    (namesFunctions ? ifLinked : always).push(module.addressOf(name, leadingType(definition)));
  }
  module.addToList('llvm.used', always);
  module.addToList('llvm.compiler.used', ifLinked);
}
