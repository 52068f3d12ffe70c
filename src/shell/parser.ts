import { UserError } from '../base/errors.js';
import { hasWildcard } from './glob.js';
import { splitWords, type Word } from './words.js';

export interface Redirection {
  readonly operator: '<' | '>' | '>>';
  readonly path: Word;
}

export interface Stage {
  readonly words: Word[];
  readonly redirections: Redirection[];
}

export interface Pipeline {
  /** What joins it to the pipeline before. */
  readonly after: ';' | '&&' | '||';
  readonly stages: Stage[];
  /** As written. */
  text: string;
  /** Its words, when it is one command with nothing to expand or redirect. */
  literal?: readonly string[];
}

const SYNTAX_STATUS = 2;
const REDIRECTORS = new Set(['<', '>', '>>']);
const SEPARATORS = new Set([';', '&&', '||', '|']);

export function isRedirector(word: Word): boolean {
  return !word.quoted && REDIRECTORS.has(word.text);
}

export function isSeparator(word: Word): boolean {
  return !word.quoted && SEPARATORS.has(word.text);
}

/** The words of the extended syntax, with a closing `;` as a word of its own. */
export function splitTokens(line: string): Word[] {
  return splitWords(line, false).flatMap((word) =>
    word.quoted || word.text.length < 2 || !word.text.endsWith(';')
      ? word
      : [
          { ...word, text: word.text.slice(0, -1), end: word.end - 1 },
          { ...word, text: ';', start: word.end - 1 },
        ],
  );
}

function syntaxError(reason: string): UserError {
  return new UserError(`syntax error: ${reason}`, SYNTAX_STATUS);
}

function parseStage(tokens: readonly Word[]): Stage {
  const stage: Stage = { words: [], redirections: [] };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (!isRedirector(token)) {
      stage.words.push(token);
      continue;
    }
    const path = tokens.at(++index);
    if (!path || isRedirector(path)) throw syntaxError(`'${token.text}' needs a file`);
    stage.redirections.push({ operator: token.text as Redirection['operator'], path });
  }
  return stage;
}

function isComment(word: Word | undefined): boolean {
  return word !== undefined && !word.quoted && word.text.startsWith('#');
}

function parseExtended(line: string): Pipeline[] {
  const tokens = splitTokens(line);
  const pipelines: Pipeline[] = [];
  let separator = ';';
  let pipelineStart = 0;
  let start = 0;
  for (let end = 0; start < tokens.length && !isComment(tokens[start]); start = ++end) {
    while (end < tokens.length && !isSeparator(tokens[end])) end++;
    if (end === start) {
      if (separator === ';' && tokens[end].text === ';') continue;
      throw syntaxError(`'${tokens[end].text}' needs a command before it`);
    }
    if (separator !== '|') {
      pipelines.push({ after: separator as Pipeline['after'], stages: [], text: '' });
      pipelineStart = tokens[start].start;
    }
    const pipeline = pipelines[pipelines.length - 1];
    pipeline.stages.push(parseStage(tokens.slice(start, end)));
    pipeline.text = line.slice(pipelineStart, tokens[end - 1].end);
    separator = tokens.at(end)?.text ?? ';';
  }
  if (separator !== ';') throw syntaxError(`'${separator}' needs a command after it`);
  return pipelines;
}

function parseStock(line: string): Pipeline[] {
  const words = splitWords(line, true);
  if (words.length === 0 || isComment(words[0])) return [];
  return [{ after: ';', stages: [{ words, redirections: [] }], text: line.trim() }];
}

function mayExpand({ text, quoted }: Word): boolean {
  return text.includes('$') || (!quoted && hasWildcard(text));
}

/** The pipelines of a line, in order. A blank line and a comment have none. */
export function parseLine(line: string, strict: boolean): Pipeline[] {
  const pipelines = strict ? parseStock(line) : parseExtended(line);
  for (const pipeline of pipelines) {
    const [{ words, redirections }, ...others] = pipeline.stages;
    const plain = others.length + redirections.length === 0 && (strict || !words.some(mayExpand));
    if (plain) pipeline.literal = Object.freeze(words.map(({ text }) => text));
  }
  return pipelines;
}
