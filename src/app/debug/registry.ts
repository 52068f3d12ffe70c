// Lets commands look inside a target's application, without loading the code for that when there is none.
import type { Target } from '../../target/target.js';
import type { Tools } from './tools.js';

export const toolsByTarget = new WeakMap<Target, Tools>();
