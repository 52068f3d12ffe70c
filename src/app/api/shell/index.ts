import type { CallGroup } from '../../call.js';
import { commandCalls } from './commands.js';
import { passwordCalls } from './passwords.js';
import { scriptCalls } from './scripts.js';
import { sessionCalls } from './sessions.js';

export const groups: CallGroup[] = [commandCalls, scriptCalls, sessionCalls, ...passwordCalls];
