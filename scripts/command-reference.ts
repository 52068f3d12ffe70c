// Writes docs/commands.md from the commands' declarations.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { builtInCommands } from '../commands/index.js';
import { type Action, type Command, TOPICS } from '../src/shell/command.js';
import { describeAction } from '../src/shell/help.js';

const COLUMNS = 100;

/** The help of a command, and of each subcommand that has more to say than its line there. */
function pagesOf(path: string, action: Action): string[] {
  const detailed =
    action.subcommands?.filter(({ options, details, subcommands }) => options ?? details ?? subcommands) ??
    [];
  return [
    ['```text', ...describeAction(path, action, COLUMNS), '```'].join('\n'),
    ...detailed.flatMap((subcommand) => pagesOf(`${path} ${subcommand.name}`, subcommand)),
  ];
}

function origin({ stock, subcommands = [], aliases = [] }: Command): string {
  const added = subcommands.filter((subcommand) => !subcommand.stock).map(({ name }) => `\`${name}\``);
  const where = !stock
    ? 'Added by virtems.'
    : `In the stock shell${added.length > 0 ? `, without ${added.join(', ')}` : ''}.`;
  return aliases.length > 0
    ? `${where} Also called ${aliases.map((name) => `\`${name}\``).join(', ')}.`
    : where;
}

export function commandReference(): string {
  const commandsOf = (topic: string): Command[] =>
    builtInCommands.filter((command) => command.topic === topic);
  const index = TOPICS.map(
    (topic) =>
      `- **${topic}:** ${commandsOf(topic)
        .map(({ name }) => `[${name}](#${name})`)
        .join(', ')}`,
  );
  const sections = TOPICS.flatMap((topic) => [
    `## Topic: ${topic}`,
    ...commandsOf(topic).flatMap((command) => [
      `### ${command.name}`,
      origin(command),
      ...pagesOf(command.name, command),
    ]),
  ]);
  const preface =
    "What `help` prints for each command. `npm run docs` writes this page from the commands' declarations. `--strict` offers only those of the stock shell.";
  return `${['# Commands', preface, index.join('\n'), ...sections].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  fs.writeFileSync('docs/commands.md', commandReference());
