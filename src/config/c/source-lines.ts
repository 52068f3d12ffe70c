import { InputError } from '../../base/errors.js';

export interface SourceLine {
  /** The line of the file on which it starts. */
  readonly line: number;
  readonly text: string;
}

/** A comment's opening, or a literal, inside which nothing opens a comment. A literal ends with its line. */
const COMMENT_OR_LITERAL = /\/[/*]|"[^"\\]*(?:\\.[^"\\]*)*"?|(?<!\d)'[^'\\]*(?:\\.[^'\\]*)*'?/g;

function* splicedLines(text: string): Generator<SourceLine> {
  const physical = text.split('\n');
  for (let index = 0; index < physical.length; index++) {
    const line = index + 1;
    let joined = '';
    let part = physical[index].trimEnd();
    while (part.endsWith('\\') && index + 1 < physical.length) {
      joined += part.slice(0, -1);
      part = physical[++index].trimEnd();
    }
    yield { line, text: joined + part };
  }
}

/** Gives what is outside comments, and whether the line ends inside one. */
function removeComments(text: string, startsInComment: boolean): [code: string, inComment: boolean] {
  const finder = new RegExp(COMMENT_OR_LITERAL);
  let code = '';
  let from = 0;
  for (let inComment = startsInComment; ; inComment = true) {
    if (inComment) {
      const end = text.indexOf('*/', from);
      if (end < 0) return [code, true];
      from = finder.lastIndex = end + 2;
    }
    let match = finder.exec(text);
    while (match && !match[0].startsWith('/')) match = finder.exec(text);
    code += text.slice(from, match?.index);
    if (match?.[0] !== '/*') return [code, false];
    code += ' ';
    from = finder.lastIndex;
  }
}

/** The lines that the preprocessor sees: continuations joined, comments and blank lines gone. */
export function sourceLines(source: string, file: string): SourceLine[] {
  const lines: SourceLine[] = [];
  let pending = '';
  let start = 0;
  let commentLine = 0;
  for (const { line, text } of splicedLines(source)) {
    const wasInComment = commentLine > 0;
    const [code, inComment] =
      wasInComment || text.includes('/') ? removeComments(text, wasInComment) : [text];
    if (pending === '') start = line;
    pending += pending === '' ? code.trimStart() : code;
    if (inComment) {
      if (!wasInComment || code !== '') commentLine = line;
      continue;
    }
    if (pending !== '') lines.push({ line: start, text: pending });
    pending = '';
    commentLine = 0;
  }
  if (commentLine > 0) throw new InputError({ file, line: commentLine }, 'this comment is never closed');
  return lines;
}
