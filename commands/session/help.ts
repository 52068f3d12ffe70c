import type { Entry } from '../../src/shell/command-table.js';
import { type Command, TOPICS } from '../../src/shell/command.js';
import { commandNames } from '../../src/shell/editor/completion.js';
import { describeAction, wrap } from '../../src/shell/help.js';
import { resolve } from '../../src/shell/invoke.js';
import type { Shell } from '../../src/shell/shell.js';
import { EVERYONE } from '../stock.js';

/** Stock commands keep RTEMS's topics, so the added topics point to those that belong with them. */
const SEE_ALSO = new Map([
  ['kernel', 'task, queue, part, region, extension, cpuuse, perioduse and top'],
  ['hardware', 'fdt, spi, i2cdetect, i2cget, i2cset, flashdev, rtc and ifconfig'],
]);

function topics(shell: Shell): string[] {
  const used = new Set<string>(shell.commands.visibleTo(shell.files).map(({ command }) => command.topic));
  return ['all', ...new Set([...TOPICS.filter((topic) => used.has(topic)), ...used])];
}

function summaryOf({ name, command }: Entry): string {
  return name === command.name ? command.summary : `is an <alias> for command '${command.name}'`;
}

function listTopic(shell: Shell, topic: string): void {
  const entries = shell.commands.visibleTo(shell.files);
  const indent = Math.max(...entries.map(({ name }) => name.length));
  shell.println(`help: list for the topic '${topic}'`);
  for (const entry of entries.filter(({ command }) => topic === 'all' || command.topic === topic)) {
    const [first, ...rest] = wrap(summaryOf(entry), Math.max(30, shell.columns - indent - 4));
    shell.printLines([
      `${shell.shown(entry.name).padEnd(indent)} - ${first}`,
      ...rest.map((line) => ' '.repeat(indent + 3) + line),
    ]);
  }
  if (SEE_ALSO.has(topic)) shell.printLines(['', ...wrap(`See also ${SEE_ALSO.get(topic)}.`, shell.columns)]);
}

/** Explains the first word, with the subcommands that follow it. Returns the words that are left. */
function explain(shell: Shell, [word, ...words]: readonly string[]): readonly string[] | undefined {
  const entry = shell.commands.findFor(shell.files, word);
  const isTopic = topics(shell).includes(word);
  if (isTopic) listTopic(shell, word);
  if (!entry) return isTopic ? words : undefined;
  const { action, path, rest } = resolve(entry.command, entry.command.name, words);
  if (isTopic) shell.println();
  if (entry.name !== entry.command.name) shell.println(`${word} - ${summaryOf(entry)}`);
  shell.printLines(describeAction(path, action, shell.columns));
  return rest;
}

export const help: Command = {
  name: 'help',
  topic: 'help',
  summary: 'list the topics, the commands of a topic, or how to use a command',
  usage: '[WORD...]',
  examples: ['help hardware', 'help sem', 'help sem create'],
  complete: {
    WORD(shell, [first]) {
      const family = first === undefined ? undefined : shell.commands.findFor(shell.files, first)?.command;
      return family?.subcommands?.map(({ name }) => name) ?? [...topics(shell), ...commandNames(shell)];
    },
  },
  stock: true,
  raw: true,
  mode: EVERYONE,
  *run(shell, { words }) {
    if (words.length === 0) {
      shell.printLines(['help: The topics are', ...topics(shell).map((topic) => `  ${topic}`)]);
      // RTEMS takes this list for a usage message.
      return Number(shell.strict);
    }
    let missed = false;
    while (words.length > 0) {
      const rest = explain(shell, words);
      if (!rest) shell.warn(`help: topic or cmd '${words[0]}' not found. Try <help> alone for a list`);
      missed ||= !rest;
      words = rest ?? words.slice(1);
      yield* shell.write('');
    }
    return Number(missed && !shell.strict);
  },
};
