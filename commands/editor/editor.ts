import { errnoNumbers, PosixError } from '../../src/base/errno.js';
import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { detached } from '../../src/base/text.js';
import type { Key } from '../../src/shell/editor/keyboard.js';
import type { Shell } from '../../src/shell/shell.js';
import { REDRAW, type Terminal } from '../../src/shell/terminal.js';
import { Document } from './document.js';
import { keyName } from './keys.js';
import { View } from './view.js';

/** A file's name under the cursor, and a line number after it as compilers write one. */
const FILE_REFERENCE = /^([^\s!@"'#%&()[\]{}*?+:;]*)(?::(\d+))?/;

/** Says what failed in RTEMS's words. */
function failure(error: unknown, what: string): unknown {
  if (!(error instanceof PosixError)) return error;
  return new UserError(`Error ${errnoNumbers[error.code]} ${what} (${error.text})`);
}

/** The open documents, and all that asks the user a question or touches a file. */
export class Editor {
  readonly view: View;
  /** Shown in place of the status line until the next key. */
  message?: string;
  finished = false;
  /** The one on the screen comes first. */
  private readonly documents: Document[] = [];
  private clipboard = '';
  private sought = '';
  private untitled = 0;

  constructor(
    private readonly shell: Shell,
    private readonly terminal: Terminal,
  ) {
    this.view = new View(terminal);
  }

  get document(): Document {
    return this.documents[0];
  }

  /** Waits for a key, and draws first unless one is there already. Nothing when the input has ended. */
  *readKey(
    draw = (): void => this.view.showDocument(this.document, { message: this.message }),
  ): Job<Key | undefined> {
    for (;;) {
      yield;
      let key = this.terminal.pollKey();
      if (!key) draw();
      key ??= yield* this.terminal.readKey();
      if (!key || 'text' in key) return key;
      if (key !== REDRAW) return { name: keyName(key.name) };
    }
  }

  /** Adds a document after the current one, and shows it. */
  add(name: string, hasPath: boolean, bytes: Uint8Array = new Uint8Array()): void {
    const document = new Document(name, hasPath, bytes, this.shell.buffers.lease());
    this.showNext();
    this.documents.unshift(document);
  }

  addUntitled(): void {
    this.add(`Untitled-${++this.untitled}`, false);
  }

  showNext(): void {
    this.documents.push(...this.documents.splice(0, 1));
  }

  /** Shows a file, which may be open already. */
  *open(path: string): Job {
    const name = this.regularFile(path);
    if (!this.documents.some((document) => document.hasPath && document.name === name))
      return this.add(name, true, yield* this.shell.files.readFile(name, limits.editedFileBytes));
    while (this.document.name !== name) this.showNext();
  }

  *askAndOpen(): Job {
    const path = yield* this.ask('Open file: ');
    try {
      if (path) yield* this.open(path);
    } catch (error) {
      throw failure(error, `opening ${path}`);
    }
  }

  *openReference(): Job {
    const { text, cursor, selectedText } = this.document;
    const [, name, line] = FILE_REFERENCE.exec(text.slice(cursor, cursor + limits.pathCharacters)) ?? [];
    const path = selectedText || name;
    try {
      if (path) yield* this.open(path);
    } catch (error) {
      throw failure(error, `opening ${path}`);
    }
    if (path && line && !selectedText) this.goToLine(Number(line));
  }

  *save(): Job {
    const { document } = this;
    const { files } = this.shell;
    if (document.hasPath && !document.history.modified) return;
    const path = document.hasPath ? document.name : yield* this.ask('Save as: ');
    if (!path) return;
    try {
      if (files.exists(path)) {
        this.regularFile(path);
        if (!document.hasPath && !(yield* this.confirm(`Overwrite ${path}`))) return;
      }
      yield* files.writeFile(path, document.encode(document.text));
      document.name = this.regularFile(path);
    } catch (error) {
      throw failure(error, 'saving document');
    }
    document.hasPath = true;
    document.history.markSaved();
  }

  *close(): Job {
    if (!(yield* this.mayDrop(this.document))) return;
    this.documents.shift()?.close();
    this.documents.unshift(...this.documents.splice(-1));
    if (this.documents.length === 0) this.addUntitled();
  }

  *quit(): Job {
    for (const document of this.documents) if (!(yield* this.mayDrop(document))) return;
    this.finished = true;
  }

  copy(): void {
    this.clipboard = detached(this.document.selectedText) || this.clipboard;
  }

  paste(): void {
    this.document.insert(this.clipboard);
  }

  *find(): Job {
    const sought = yield* this.ask('Find: ');
    if (!sought) return;
    this.sought = sought;
    this.findNext();
  }

  findNext(): void {
    const { document, sought } = this;
    const at = sought === '' ? -1 : document.text.indexOf(sought, document.cursor);
    if (at < 0) return this.view.bell();
    document.select(at, at + sought.length);
    this.view.centre(document);
  }

  *askAndGoToLine(): Job {
    this.document.moveTo(this.document.cursor);
    const answer = yield* this.ask('Goto line: ');
    if (answer) this.goToLine(parseInt(answer, 10));
  }

  private goToLine(number: number): void {
    const { document } = this;
    const { cursor } = document;
    document.moveTo(document.startOfLine(number - 1 - document.line));
    if (document.line === number - 1) return this.view.centre(document);
    document.moveTo(cursor);
    this.view.bell();
  }

  /** The real path of a file. A device or a FIFO could wait for ever, with no Ctrl-C to end that. */
  private regularFile(path: string): string {
    const { type } = this.shell.files.stat(path);
    if (type !== 'file') throw new PosixError(type === 'directory' ? 'EISDIR' : 'EINVAL', path);
    return this.shell.files.realPath(path);
  }

  private *mayDrop({ name, history }: Document): Job<boolean> {
    return !history.modified || (yield* this.confirm(`Close ${name} without saving changes`));
  }

  private answerTo(question: string): Job<Key | undefined> {
    return this.readKey(() => this.view.showDocument(this.document, { question }));
  }

  private *confirm(question: string): Job<boolean> {
    const key = yield* this.answerTo(`${question} (y/n)? `);
    return key !== undefined && 'text' in key && /^y/i.test(key.text);
  }

  /** Reads a line in the status line. It starts as the selection, and is empty if the user gives up. */
  private *ask(question: string): Job<string> {
    const { selectedText } = this.document;
    const fits = selectedText.length < this.view.columns - question.length && !selectedText.includes('\n');
    let answer = fits ? selectedText : '';
    for (let key; (key = yield* this.answerTo(question + answer));) {
      if ('text' in key) answer = (answer + key.text).slice(0, limits.pathCharacters);
      else if (key.name === 'backspace') answer = answer.replace(/.$/su, '');
      else if (key.name === 'enter') return answer;
      else if (key.name === 'escape' || key.name === 'ctrl-c') break;
    }
    return '';
  }
}
