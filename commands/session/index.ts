import type { Command } from '../../src/shell/command.js';
import { alias } from './alias.js';
import { clear } from './clear.js';
import { echo } from './echo.js';
import { getenv, setenv, unsetenv } from './environment.js';
import { help } from './help.js';
import { id, tty, who, whoami } from './identity.js';
import { joel } from './joel.js';
import { exit, logoff, reset, shutdown } from './leaving.js';
import { local } from './local.js';
import { cmdchmod, cmdchown, cmdls } from './permissions.js';

export const sessionCommands: readonly Command[] = [
  help,
  alias,
  joel,
  local,
  echo,
  clear,
  id,
  tty,
  whoami,
  who,
  logoff,
  exit,
  setenv,
  getenv,
  unsetenv,
  cmdls,
  cmdchown,
  cmdchmod,
  shutdown,
  reset,
];
