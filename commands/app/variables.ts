import { toolsByTarget } from '../../src/app/debug/registry.js';
import type { Command } from '../../src/shell/command.js';
import { chosenTask, ofExpression, toolsOf } from './tools.js';

export const print: Command = {
  name: 'print',
  topic: 'monitor',
  summary: "show one of the application's variables by its type, or set it",
  ...ofExpression,
  options: { '-x, --hex': 'show integers in hexadecimal', ...ofExpression.options },
  details:
    'An expression is C: a name, with members, indices, *, & and casts. FILE::NAME and FUNCTION::NAME choose ' +
    "among statics, and p[0]@8 is eight elements. '= VALUE' after it sets it. Without one, every variable " +
    'is listed.',
  examples: ['print state', 'print queue.head->next', 'print samples[100]@8', 'print setpoint = 21.5'],
  run(shell, args) {
    const tools = toolsOf(shell);
    const viewpoint = { thread: chosenTask(shell, args), inHex: args.has('--hex') };
    const text = args.list('EXPRESSION').join(' ');
    return shell.writeLines(text === '' ? tools.printAll(viewpoint) : tools.print(text, viewpoint));
  },
};

export const symbol: Command = {
  name: 'symbol',
  topic: 'monitor',
  summary: "find the address of one of the application's names, or the name at an address",
  usage: '[NAME...]',
  options: { '-a, --all': "list the libraries' symbols too" },
  details:
    'Without a name it lists them all. Code is not in memory: a function has a small number as its pointer ' +
    'if the application takes one, and otherwise only an offset in the code.',
  examples: ['symbol samples', 'symbol 0x70000010'],
  stock: true,
  complete: { NAME: (shell) => toolsOf(shell).symbolNames() },
  *run(shell, args) {
    // RTEMS says nothing when it has no table.
    if (shell.strict && !toolsByTarget.has(shell.target)) return;
    const tools = toolsOf(shell);
    if (!args.has('NAME')) yield* shell.writeLines(tools.allSymbols(args.has('--all')));
    for (const word of args.list('NAME')) yield* shell.writeLines(tools.symbol(word));
  },
};
