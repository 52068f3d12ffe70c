import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { Ring } from '../../src/base/ring.js';
import { sorted } from '../../src/base/sort.js';
import { detached } from '../../src/base/text.js';
import type { FileContext } from '../../src/fs/file-context.js';
import { compareNames, joinPath } from '../../src/fs/paths.js';
import { type Arguments, UsageError } from '../../src/shell/arguments.js';
import type { BufferLease } from '../../src/shell/buffers.js';
import type { Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Input } from '../../src/shell/streams.js';
import { Matcher } from './pattern/matcher.js';
import { type Anchor, type Expression, parsePattern } from './pattern/syntax.js';
import { forEachLineBatch, forEachSource, hold } from './sources.js';

/** The exit status for trouble, since 1 says that nothing matched. */
const TROUBLE = 2;

/** Text as its bytes, one to a character, which is how lines are read. */
function asLatin1(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function matcherFor(patterns: readonly string[], args: Arguments): Matcher {
  const dialect = args.has('-F') ? 'fixed' : args.has('-E') ? 'extended' : 'basic';
  const any: Expression = {
    kind: 'choice',
    parts: patterns.map((text) => parsePattern(asLatin1(text), dialect)),
  };
  const anchors: Anchor[] = args.has('-x')
    ? ['^', '$']
    : args.has('-w')
      ? ['notAfterWord', 'notBeforeWord']
      : [];
  const parts = anchors.map((anchor): Expression => ({ kind: 'anchor', anchor })).toSpliced(1, 0, any);
  return new Matcher({ kind: 'sequence', parts }, args.has('-i'));
}

/** Adds a path, or the regular files under it. Devices and links that are only come across are left alone. */
function* collectFiles(files: FileContext, path: string, found: string[]): Job {
  if (files.tryStat(path)?.type !== 'directory') return void found.push(path);
  for (const name of yield* sorted(files.list(path), compareNames)) {
    yield;
    const type = files.tryStat(joinPath(path, name), false)?.type;
    if (type === 'file' || type === 'directory') yield* collectFiles(files, joinPath(path, name), found);
  }
}

/** The search of one input. */
class Search {
  selected = 0;
  private readonly before: Ring<string>;
  private readonly beforeLease: BufferLease;
  private readonly afterCount: number;
  private readonly maxSelected: number;
  private readonly printsLines: boolean;
  private lineNumber = 0;
  private lastPrinted = 0;
  private afterLeft = 0;
  private beforeBytes = 0;
  private text = '';

  constructor(
    private readonly shell: Shell,
    private readonly args: Arguments,
    private readonly matcher: Matcher,
    /** What each line of output starts with, when there are several inputs. */
    private readonly name: string | undefined,
  ) {
    const context = {
      max: limits.logLines,
      fallback: args.integer('-C', { max: limits.logLines, fallback: 0 }),
    };
    const stopsAtFirst = args.has('-q') || args.has('-l');
    this.before = new Ring(args.integer('-B', context));
    this.beforeLease = shell.buffers.lease();
    this.afterCount = args.integer('-A', context);
    this.maxSelected = stopsAtFirst ? 1 : args.integer('-m', { fallback: Infinity });
    this.printsLines = !stopsAtFirst && !args.has('-c');
  }

  run(input: Input): Job {
    return forEachLineBatch(input, this.shell.buffers.lease(), (lines) => this.takeLines(lines));
  }

  private get wantsMore(): boolean {
    return this.selected < this.maxSelected || this.afterLeft > 0;
  }

  private *takeLines(lines: readonly string[]): Job<boolean> {
    const inverted = this.args.has('-v');
    for (const line of lines) {
      if (!this.wantsMore) break;
      this.lineNumber++;
      const isSelected = this.selected < this.maxSelected && inverted === !(yield* this.matcher.find(line));
      if (isSelected) this.selected++;
      if (this.printsLines) yield* isSelected ? this.showSelected(line) : this.showContext(line);
    }
    if (this.text !== '') yield* this.flush();
    return this.wantsMore;
  }

  private *showSelected(line: string): Job {
    if (this.args.has('-o')) return yield* this.showMatches(line);
    const firstNumber = this.lineNumber - this.before.length;
    const hasContext = this.before.capacity + this.afterCount > 0;
    if (hasContext && this.lastPrinted > 0 && firstNumber > this.lastPrinted + 1) this.text += '--\n';
    for (const [index, earlier] of [...this.before].entries())
      yield* this.show(earlier, firstNumber + index, '-');
    this.before.clear();
    this.beforeBytes = 0;
    this.afterLeft = this.afterCount;
    yield* this.show(line, this.lineNumber, ':');
  }

  private *showContext(line: string): Job {
    if (this.afterLeft > 0) {
      this.afterLeft--;
      yield* this.show(line, this.lineNumber, '-');
    } else if (this.before.capacity > 0) {
      if (this.before.length === this.before.capacity) this.beforeBytes -= this.before.shift()?.length ?? 0;
      hold(this.beforeLease, (this.beforeBytes += line.length), 'the context');
      this.before.push(detached(line));
    }
  }

  private *showMatches(line: string): Job {
    for (
      let from = 0, span;
      (span = yield* this.matcher.find(line, from, true));
      from = Math.max(span.end, span.start + 1)
    ) {
      if (span.end > span.start) yield* this.show(line.slice(span.start, span.end), this.lineNumber, ':');
    }
  }

  private *show(line: string, number: number, separator: string): Job {
    if (this.name !== undefined) this.text += asLatin1(this.name) + separator;
    if (this.args.has('-n')) this.text += `${number}${separator}`;
    this.text += `${line}\n`;
    this.lastPrinted = number;
    if (this.text.length > limits.pendingOutputBytes) yield* this.flush();
  }

  private *flush(): Job {
    const bytes = Buffer.from(this.text, 'latin1');
    this.text = '';
    yield* this.shell.write(bytes);
  }
}

export const grep: Command = {
  name: 'grep',
  topic: 'files',
  summary: 'print the lines that match a pattern',
  usage: '[PATTERN] [FILE...]',
  options: {
    '-E': 'extended syntax: + ? | ( ) { } need no backslash',
    '-F': 'the pattern is plain text',
    '-e PATTERN': 'a pattern; may be repeated',
    '-i': 'ignore case',
    '-v': 'select the lines that do not match',
    '-w': 'match whole words',
    '-x': 'match whole lines',
    '-o': 'print only the parts that match',
    '-n': 'number the lines',
    '-h': 'leave out the names of files',
    '-c': 'print only how many lines were selected',
    '-l': 'print only the names of files with a selected line',
    '-q': 'print nothing',
    '-r': 'search directories',
    '-m COUNT': 'stop after that many lines',
    '-A COUNT': 'print that many lines after each',
    '-B COUNT': 'print that many lines before each',
    '-C COUNT': 'print that many lines on both sides',
  },
  details:
    'Patterns are POSIX regular expressions, with \\w, \\s, \\d, \\b, \\< and \\>, and without back-references. ' +
    'The status is 0 if a line was selected, 1 if none was, and 2 after an error.',
  examples: ['grep -n compatible /boot/samv71.dts', 'board | grep -i lm75'],
  *run(shell, args) {
    let paths = [...args.operands];
    const patterns = args.has('-e') ? args.list('-e') : paths.splice(0, 1);
    if (patterns.length === 0) throw new UsageError('PATTERN is missing', TROUBLE);
    const matcher = matcherFor(patterns, args);
    const showsNames = !args.has('-h') && (paths.length > 1 || args.has('-r'));
    if (args.has('-r')) {
      const found: string[] = [];
      for (const path of paths.length > 0 ? paths : ['.']) yield* collectFiles(shell.files, path, found);
      if (found.length === 0) return 1;
      paths = found;
    }
    let matched = false;
    const allRead = yield* forEachSource(shell, 'grep', paths, function* (input, name) {
      const search = new Search(shell, args, matcher, showsNames ? name : undefined);
      yield* search.run(input);
      matched ||= search.selected > 0;
      if (args.has('-q')) return;
      if (args.has('-l')) yield* shell.write(search.selected > 0 ? `${name}\n` : '');
      else if (args.has('-c')) yield* shell.write(`${showsNames ? `${name}:` : ''}${search.selected}\n`);
    });
    return allRead || (matched && args.has('-q')) ? Number(!matched) : TROUBLE;
  },
};
