import { UserError } from '../base/errors.js';
import type { Job } from '../base/job.js';
import { limits } from '../base/limits.js';
import { detached } from '../base/text.js';
import { expandVariables, expandWords } from './expand.js';
import { invoke, report } from './invoke.js';
import { parseLine, type Pipeline, type Stage } from './parser.js';
import { BrokenPipe, Pipe } from './pipe.js';
import type { Outcome, Shell } from './shell.js';
import { FileOutput } from './streams.js';
import { STOCK_LINE_CHARACTERS } from './words.js';

const IDLE_LINES_PER_YIELD = 256;

const OPEN_MODES = { '<': 'r', '>': 'w', '>>': 'a' } as const;

function* drainOutput(shell: Shell, status: number): Job<number> {
  try {
    yield* shell.stdout.drain();
    return status;
  } catch (error) {
    return report(shell, error, 'shell');
  }
}

function* runStage(shell: Shell, { words, redirections }: Stage): Job<number> {
  const { stdin, stdout } = shell;
  const opened: { close(): void }[] = [];
  try {
    const expanded = yield* expandWords(shell, words);
    for (const { operator, path } of redirections) {
      const file = yield* shell.files.openWaiting(expandVariables(shell, path.text), OPEN_MODES[operator]);
      opened.push(file);
      if (operator === '<') shell.stdin = file;
      else shell.stdout = new FileOutput(file);
    }
    return yield* drainOutput(shell, expanded.length > 0 ? yield* invoke(shell, expanded) : 0);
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
      // That of an enclosing script's pipeline ends the whole script.
      if (!(error instanceof BrokenPipe) || error.pipe !== pipe) throw error;
    }
    return yield* pipe.close();
  } finally {
    pipe.abandon();
  }
}

/** Each pipe counts as a running command from the start, because a reader runs on top of its writer. */
function* runPipeline(shell: Shell, stages: readonly Stage[]): Job<number> {
  const pipes = stages.length - 1;
  shell.running.commands += pipes;
  try {
    // A broken pipe would skip the yield that follows the pipeline.
    if (pipes > 0) yield;
    return yield* runStages(shell, stages);
  } finally {
    shell.running.commands -= pipes;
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

/** Tasks run the same few lines again and again. */
const CACHED_LINES = 2048;
const LONGEST_CACHED_LINE = 512;

function parseOnce(shell: Shell, line: string): readonly Pipeline[] {
  const { parsedLines } = shell.service;
  let pipelines = parsedLines.get(line);
  if (pipelines) return pipelines;
  // Its words may be kept for long, as names and values.
  if (line.length <= limits.lineCharacters) line = detached(line);
  pipelines = parseWithinLimits(line, shell.strict);
  if (parsedLines.size >= CACHED_LINES) parsedLines.clear();
  if (line.length <= LONGEST_CACHED_LINE) parsedLines.set(line, pipelines);
  return pipelines;
}

/** Runs one line, and returns its exit status. `origin` names the line in syntax errors. */
export function* executeLine(shell: Shell, line: string, origin = 'shell'): Job<number> {
  let pipelines: readonly Pipeline[] = [];
  try {
    pipelines = parseOnce(shell, line);
  } catch (error) {
    shell.status = report(shell, error, origin);
    shell.exiting ||= shell.stopOnFailure;
    yield* shell.stderr.drain();
  }
  if (pipelines.length === 0 && ++shell.idleLines % IDLE_LINES_PER_YIELD === 0) yield;
  for (let index = 0; index < pipelines.length && !shell.exiting; index++) {
    const { after, stages, text, literal } = pipelines[index];
    if (after !== ';' && (after === '&&') !== (shell.status === 0)) continue;
    const outcome: Outcome = (shell.outcome = { value: undefined, error: undefined });
    shell.status = yield* literal ? invoke(shell, literal) : runPipeline(shell, stages);
    if (literal && !shell.stdout.neverWaits) shell.status = yield* drainOutput(shell, shell.status);
    if ((!literal || shell.stderr !== shell.stdout) && !shell.stderr.neverWaits) yield* shell.stderr.drain();
    // A more important task that the command made ready runs before the command returns.
    yield;
    const { status, commandDone } = shell;
    if (commandDone.watched) commandDone.emit({ text, status, value: outcome.value, error: outcome.error });
    // An error's stack keeps the failed command's buffers alive.
    outcome.error = undefined;
    const tested = (pipelines.at(index + 1)?.after ?? ';') !== ';';
    if (shell.stopOnFailure && status !== 0 && !tested) shell.exiting = true;
  }
  if (shell.settles) yield* shell.kernel.settle(true);
  return shell.status;
}
