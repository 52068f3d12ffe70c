import { UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import type { Document } from './document.js';
import type { Editor } from './editor.js';

export type Action = (editor: Editor) => Job | void;
type Motion = (editor: Editor, extend: boolean) => void;

const HELP = `Moving                                  Files
  Arrows           a character or line    Ctrl-S, F9    save
  Ctrl-Left/Right  a word                 Ctrl-O        open another
  Home, End        the line's ends        Ctrl-N        start an empty one
  PgUp, PgDn       a screen               Ctrl-W        close this one
  Ctrl-T, Ctrl-B   the file's ends        Ctrl-Tab, F6  show the next one
  Ctrl-L           a line, by number      F3            open FILE:LINE at cursor
  Ctrl-F, Ctrl-G   find, find again       Ctrl-Q, F10   leave the editor

Selecting                               Changing
  F2, Ctrl-E       start or stop          Ctrl-Z        undo
  Shift + a move   select as it moves     Ctrl-R        redo
  Ctrl-A           everything             Tab           indent the selection
  Ctrl-C, F4       copy                   Shift-Tab     take an indent away
  Ctrl-X, Ctrl-V   cut, paste
                                        Screen
Esc twice gives up a question.            F5            draw it again
In the status line, * is unsaved          F1, Ctrl-Y    this page
and + is selecting.

A terminal may keep Ctrl-S and Ctrl-Q for flow control. Use F9 and F10 there.`.split('\n');

function to(place: (document: Document) => number): Motion {
  return ({ document }, extend) => document.moveTo(place(document), extend);
}

function byPage(direction: 1 | -1): Motion {
  return ({ document, view }, extend) => {
    const { line, scroll } = document;
    document.moveLines(direction * view.textRows, extend);
    scroll.line = Math.max(0, scroll.line + document.line - line);
  };
}

const MOTIONS: Record<string, Motion> = {
  up: ({ document }, extend) => document.moveLines(-1, extend),
  down: ({ document }, extend) => document.moveLines(1, extend),
  left: to((document) => document.before()),
  right: to((document) => document.after()),
  home: to((document) => document.lineStart()),
  end: to((document) => document.lineEnd()),
  pageup: byPage(-1),
  pagedown: byPage(1),
  'ctrl-left': to((document) => document.pastWord(-1)),
  'ctrl-right': to((document) => document.pastWord(1)),
  'ctrl-home': to(() => 0),
  'ctrl-end': to(({ text }) => text.length),
};

/** By the names of their keys. */
const ACTIONS: Record<string, Action> = {
  'ctrl-t': ({ document }) => document.moveTo(0),
  'ctrl-b': ({ document }) => document.moveTo(document.text.length),
  'ctrl-l': (editor) => editor.askAndGoToLine(),
  'ctrl-f': (editor) => editor.find(),
  'ctrl-g': (editor) => editor.findNext(),

  enter: ({ document }) => document.breakLine(),
  backspace: ({ document }) => document.erase(document.before()),
  delete: ({ document }) => document.erase(document.after()),
  tab: ({ document }) => document.indent(),
  'shift-tab': ({ document }) => document.unindent(),
  'ctrl-z': ({ document }) => document.undo(),
  'ctrl-r': ({ document }) => document.redo(),

  'f2 ctrl-e': ({ document }) => document.setSelecting(!document.selecting),
  'ctrl-a': ({ document }) => document.select(0, document.text.length),
  f4: (editor) => editor.copy(),
  'ctrl-c'(editor) {
    editor.copy();
    if (editor.document.selecting) editor.document.setSelecting(false);
  },
  'ctrl-x'(editor) {
    editor.copy();
    editor.document.insert('');
    editor.document.setSelecting(false);
  },
  'ctrl-v': (editor) => editor.paste(),

  'f9 ctrl-s': (editor) => editor.save(),
  'ctrl-o': (editor) => editor.askAndOpen(),
  'ctrl-n': (editor) => editor.addUntitled(),
  'ctrl-w': (editor) => editor.close(),
  'f6 ctrl-tab': (editor) => editor.showNext(),
  f3: (editor) => editor.openReference(),
  'f10 ctrl-q': (editor) => editor.quit(),

  f5: ({ view }) => view.forget(),
  *'f1 ctrl-y'(editor) {
    yield* editor.readKey(() => editor.view.showPage(HELP, 'Any key goes back to the text. '));
  },
  // RTEMS has the key for inserting a command's output, and answers the same.
  'ctrl-p'() {
    throw new UserError('Not supported');
  },
};

export const bindings = new Map<string, Action>([
  ...Object.entries(MOTIONS).flatMap(([key, move]): [string, Action][] => [
    [key, (editor) => move(editor, editor.document.selecting)],
    [`shift-${key}`, (editor) => move(editor, true)],
  ]),
  ...Object.entries(ACTIONS).flatMap(([keys, action]) =>
    keys.split(' ').map((key): [string, Action] => [key, action]),
  ),
]);
