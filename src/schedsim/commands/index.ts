import { UserError } from '../../base/errors.js';
import { columns } from '../../base/format.js';
import { nearest } from '../../base/nearest.js';
import { describeAction } from '../../shell/help.js';
import type { SimulatorCommand } from '../command.js';
import { semaphoreCommands } from './semaphores.js';
import { systemCommands } from './system.js';
import { taskCommands } from './tasks.js';

const HELP_COLUMNS = 80;

const commands: readonly SimulatorCommand[] = [
  {
    name: 'echo',
    topic: 'misc',
    summary: 'print the words',
    usage: '[WORD...]',
    raw: true,
    perform: (_simulator, args) => [args.words.join(' ')],
  },
  {
    name: 'exit',
    aliases: ['bye'],
    topic: 'misc',
    summary: 'end the script',
    perform(simulator) {
      simulator.finished = true;
      return [];
    },
  },
  {
    name: 'help',
    topic: 'misc',
    summary: 'describe a command, or list those of the topic misc or rtems',
    usage: '[SUBJECT]',
    perform(_simulator, args) {
      const subject = args.optional('SUBJECT') ?? 'all';
      const listed = commands.filter(({ topic }) => subject === 'all' || subject === topic);
      if (listed.length > 0) return columns(listed.map(({ name, summary }) => [name, summary]));
      // The shell's help gives a usage only for what it could run.
      return describeAction(subject, { ...findCommand(subject), run() {} }, HELP_COLUMNS);
    },
  },
  ...systemCommands,
  ...taskCommands,
  ...semaphoreCommands,
];

export function findCommand(word: string): SimulatorCommand {
  const command = commands.find(({ name, aliases }) => name === word || aliases?.includes(word));
  if (command) return command;
  const guess = nearest(
    word,
    commands.map(({ name }) => name),
  );
  throw new UserError(`unknown command '${word}'; ${guess ? `did you mean '${guess}'?` : "see 'help'"}`);
}
