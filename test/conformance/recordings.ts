import fs from 'node:fs';
import { projectPath } from '../support/programs.js';

export const recordingPath = (name) => projectPath('test/conformance/recordings', name);

export const linesOf = (name) => fs.readFileSync(recordingPath(name), 'utf8').split('\n').filter(Boolean);

export const casesOf = (name) => linesOf(name).map((line) => JSON.parse(line));
