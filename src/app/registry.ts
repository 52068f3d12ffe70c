// Lets commands find a target's application, without loading the code that runs one.
import type { Target } from '../target/target.js';
import type { Application } from './application.js';

export const applications = new WeakMap<Target, Application>();
