import { PosixError } from '../../src/base/errno.js';
import { UserError } from '../../src/base/errors.js';
import { isJob, type Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Terminal } from '../../src/shell/terminal.js';
import { stockFailure } from '../stock.js';
import { bindings } from './bindings.js';
import { Editor } from './editor.js';

function tooLarge(name: string): UserError {
  return new UserError(`${name} is over the limit of ${limits.editedFileBytes} bytes`);
}

function* readPipedInput(shell: Shell): Job<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (let size = 0, chunk; (chunk = yield* shell.read(limits.editedFileBytes)).length > 0;) {
    if ((size += chunk.length) > limits.editedFileBytes) throw tooLarge('the input');
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function* openOrCreate(shell: Shell, editor: Editor, path: string): Job {
  try {
    yield* editor.open(path);
  } catch (error) {
    if (!(error instanceof PosixError)) throw error;
    if (error.code === 'ENOENT') return path === '' ? editor.addUntitled() : editor.add(path, true);
    // RTEMS reports success even so.
    throw error.code === 'EFBIG'
      ? tooLarge(path)
      : stockFailure(`${path}: ${error.text}`, Number(!shell.strict));
  }
}

function* takeKeys(editor: Editor): Job {
  for (let key; !editor.finished && (key = yield* editor.readKey());) {
    editor.message = undefined;
    try {
      const result =
        'text' in key ? editor.document.insert(key.text, true) : bindings.get(key.name)?.(editor);
      if (isJob(result)) yield* result;
    } catch (error) {
      // Leaving would lose the text.
      if (!(error instanceof UserError)) throw error;
      editor.message = error.message;
    }
  }
}

export function* runEditor(shell: Shell, terminal: Terminal, paths: readonly string[]): Job {
  const editor = new Editor(shell, terminal);
  for (const path of paths) yield* openOrCreate(shell, editor, path);
  if (paths.length > 0) editor.showNext();
  else if (shell.stdin === terminal) editor.addUntitled();
  else {
    // Ctrl-C has to reach a writer that never ends.
    terminal.fullScreen = false;
    editor.add('<stdin>', false, yield* readPipedInput(shell));
    terminal.fullScreen = true;
  }
  editor.view.open();
  try {
    yield* takeKeys(editor);
  } finally {
    editor.view.close();
  }
}
