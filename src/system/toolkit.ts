// What plug-ins are written with. The built-in commands, chips and schedulers use the same.

export { PosixError } from '../base/errno.js';
export { UserError } from '../base/errors.js';
export type { Job } from '../base/job.js';
export type { Arguments } from '../shell/arguments.js';
export type { Action, Command, Completer } from '../shell/command.js';
export type { Shell } from '../shell/shell.js';
export { definePlugin, type Plugin } from './plugins.js';
