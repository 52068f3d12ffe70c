import { columns, ctime } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { findGroup, findUser } from '../../src/fs/accounts.js';
import type { Command } from '../../src/shell/command.js';
import { CONSOLE_PATH } from '../../src/shell/service.js';

export const id: Command = {
  name: 'id',
  topic: 'misc',
  summary: "print this session's user and group",
  examples: ['id'],
  stock: true,
  raw: true,
  *run(shell) {
    const { files } = shell;
    const user = `${files.uid}(${(yield* findUser(files, files.uid))?.name ?? ''})`;
    const group = `${files.gid}(${(yield* findGroup(files, files.gid))?.name ?? ''})`;
    shell.println(shell.shown(`uid=${user},gid=${group},euid=${user},egid=${group}`));
  },
};

export const whoami: Command = {
  name: 'whoami',
  topic: 'misc',
  summary: "print this session's user",
  examples: ['whoami'],
  stock: true,
  raw: true,
  *run(shell) {
    shell.println(shell.shown((yield* findUser(shell.files, shell.files.uid))?.name ?? 'nobody'));
  },
};

export const tty: Command = {
  name: 'tty',
  topic: 'misc',
  summary: "print this session's terminal device",
  examples: ['tty'],
  stock: true,
  raw: true,
  run: (shell) => shell.println(shell.terminal?.path ?? CONSOLE_PATH),
};

export const who: Command = {
  name: 'who',
  topic: 'misc',
  summary: 'list the sessions, and what each is running',
  examples: ['who'],
  run(shell) {
    const rows = [...shell.service.sessions].map(({ thread, user, terminal, startedMs, options, line }) => [
      printable(thread.name),
      printable(user ?? '(login)'),
      terminal.path,
      ctime(startedMs).slice(4, 16),
      printable([options.kind, options.peer, terminal.type].filter(Boolean).join(' ')),
      printable(line ?? '').slice(0, 60),
    ]);
    shell.printLines(columns([['TASK', 'USER', 'DEVICE', 'SINCE', 'FROM', 'COMMAND'], ...rows]));
  },
};
