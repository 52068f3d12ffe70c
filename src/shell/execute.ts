import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { expandVariables, expandWords } from './expand.js';
import { invoke, report } from './invoke.js';
import { parseLine, type Pipeline, type Stage } from './parser.js';
import { BrokenPipe, Pipe } from './pipe.js';
import type { Shell } from './shell.js';
import { FileOutput } from './streams.js';

/** The stock shell's line buffer holds this many characters. */
export const STOCK_LINE_CHARACTERS = 127;

const OPEN_MODES = { '<': 'r', '>': 'w', '>>': 'a' } as const;

function* runStage(shell: Shell, { words, redirections }: Stage): Job<number> {
  const { stdin, stdout } = shell;
  const opened: { close(): void }[] = [];
  try {
    const expanded = yield* expandWords(shell, words);
    for (const { operator, path } of redirections) {
      const file = shell.files.open(expandVariables(shell, path.text), OPEN_MODES[operator]);
      opened.push(file);
      if (operator === '<') shell.stdin = file;
      else shell.stdout = new FileOutput(file);
    }
    const status = expanded.length > 0 ? yield* invoke(shell, expanded) : 0;
    yield* shell.stdout.drain();
    return status;
  } catch (error) {
    return report(shell, error, 'shell');
  } finally {
    shell.stdin = stdin;
    shell.stdout = stdout;
    for (const file of opened) file.close();
  }
}

function* runStages(shell: Shell, [first, ...rest]: readonly Stage[]): Job<number> {
  if (rest.length === 0) return yield* runStage(shell, first);
  const pipe = new Pipe((stdin) => runStages(shell.withStreams({ stdin }), rest));
  try {
    try {
      yield* runStage(shell.withStreams({ stdout: pipe }), first);
    } catch (error) {
      if (!(error instanceof BrokenPipe)) throw error;
    }
    return yield* pipe.close();
  } finally {
    pipe.abandon();
  }
}

function parseWithinLimits(line: string, strict: boolean): Pipeline[] {
  const most = strict ? STOCK_LINE_CHARACTERS : limits.lineCharacters;
  if (line.length > most && !/^\s*#/.test(line))
    throw new UserError(`line is longer than ${most} characters`, 2);
  const pipelines = parseLine(line, strict);
  if (pipelines.some(({ stages }) => stages.length > limits.pipelineStages)) {
    throw new UserError(`more than ${limits.pipelineStages} commands in a pipeline`, 2);
  }
  return pipelines;
}

/** Runs one line, and leaves its exit status in `shell.status`. `origin` names the line in syntax errors. */
export function* executeLine(shell: Shell, line: string, origin = 'shell'): Job {
  let pipelines: Pipeline[] = [];
  try {
    pipelines = parseWithinLimits(line, shell.strict);
  } catch (error) {
    shell.status = report(shell, error, origin);
    shell.exiting ||= shell.stopOnFailure;
  }
  for (const [index, { after, stages, text }] of pipelines.entries()) {
    if (after !== ';' && (after === '&&') !== (shell.status === 0)) continue;
    shell.outcome = {};
    shell.status = yield* runStages(shell, stages);
    // A more important task that the command made ready runs before the command returns.
    yield;
    if (shell.commandDone.watched) shell.commandDone.emit({ text, status: shell.status, ...shell.outcome });
    const tested = (pipelines.at(index + 1)?.after ?? ';') !== ';';
    if (shell.stopOnFailure && shell.status !== 0 && !tested) shell.exiting = true;
    if (shell.exiting) return;
  }
}
