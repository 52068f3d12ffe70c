import path from 'node:path';
import { UserError } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import type { Application } from '../../config/application.js';
import { type Diagnostic, withSeverity } from '../../config/diagnostics.js';
import { isIniFile } from '../../config/ini.js';
import { optionsOf } from '../../config/options/index.js';
import type { Option } from '../../config/options/option.js';
import { valueAsC } from '../../config/values.js';
import type { Key, Paste } from '../screen/input.js';
import { type Style, styles } from '../screen/styles.js';
import { TextField } from '../screen/text-field.js';
import type { Draft } from './draft.js';
import { OptionList } from './option-list.js';

export type Mode =
  | { readonly kind: 'browse' | 'search' | 'help' | 'problems' }
  | { readonly kind: 'value'; readonly option: Option; readonly field: TextField; preview: Application }
  | {
      readonly kind: 'file';
      readonly label: string;
      readonly field: TextField;
      readonly accept: (file: string) => void;
    }
  | { readonly kind: 'question'; readonly question: string; readonly answers: readonly Answer[] };

export type Answer = readonly [key: string, label: string, action: () => void];

const BROWSE: Mode = { kind: 'browse' };

export function problemsOf({ diagnostics }: Application, { name }: Option): Diagnostic[] {
  const own = diagnostics.filter(({ options }) => options.includes(name));
  return [...withSeverity(own, 'error'), ...withSeverity(own, 'warning')];
}

/** What the configuration editor does with each key. editor-view.ts paints it. */
export class Editor {
  readonly list = new OptionList();
  mode: Mode = BROWSE;
  search = new TextField();
  changedOnly = false;
  /** Shown until the next key. */
  message: readonly [text: string, style: Style] | undefined;
  private headerFile: string;
  private fileProblemsAreNew = false;

  constructor(
    readonly draft: Draft,
    private readonly quit: () => void,
  ) {
    this.headerFile = path.join(path.dirname(draft.iniFile), 'header.h');
    this.refresh();
  }

  /** The draft, with the value that is being typed. */
  get application(): Application {
    return this.mode.kind === 'value' ? this.mode.preview : this.draft.application;
  }

  announce(file: string, diagnostics: readonly Diagnostic[]): void {
    const read = `${isIniFile(file) ? 'Loaded' : 'Imported'} ${plural(this.application.settings.defined.size, 'option')}`;
    const problems = diagnostics.length - withSeverity(diagnostics, 'note').length;
    const advice = problems > 0 ? `; n shows its ${plural(problems, 'problem')}` : '';
    this.fileProblemsAreNew = true;
    this.message = [
      `${read} from ${path.basename(file)}${advice}`,
      problems > 0 ? styles.warning : styles.good,
    ];
  }

  handle(input: Key | Paste): void {
    this.message = undefined;
    try {
      this.dispatch(input);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.message = [error.message.split('\n')[0], styles.bad];
    }
    this.refresh();
  }

  private dispatch(input: Key | Paste): void {
    const { mode } = this;
    const key = input.kind === 'key' ? input.name : 'paste';
    if (mode.kind === 'browse') return this.browse(key, input);
    if (mode.kind === 'problems') {
      this.mode = BROWSE;
      if (key === 'n') this.selectProblem();
    } else if (key === 'escape' || key === 'ctrl-c' || mode.kind === 'help') {
      if (mode.kind === 'search') this.search = new TextField();
      this.mode = BROWSE;
    } else if (mode.kind === 'question') {
      const answer = mode.answers.find(([letter]) => letter === key.toLowerCase());
      if (answer) this.mode = BROWSE;
      answer?.[2]();
    } else if (mode.kind === 'value') {
      this.typeValue(mode, input, key);
    } else if (mode.kind === 'file') {
      if (key !== 'enter') return mode.field.handle(input);
      if (mode.field.text.trim() !== '') mode.accept(mode.field.text.trim());
      this.mode = BROWSE;
    } else if (key === 'enter') {
      this.mode = BROWSE;
    } else if (key === 'up' || key === 'down') {
      this.browse(key, input);
    } else {
      this.search.handle(input);
      this.refresh();
      this.list.select((option) => matches(option.name, this.search.text));
    }
  }

  private browse(key: string, input: Key | Paste): void {
    const { list } = this;
    const actions: [keys: string, action: () => void][] = [
      ['up k', () => list.move(-1)],
      ['down j', () => list.move(1)],
      ['pageup', () => list.movePages(-1)],
      ['pagedown', () => list.movePages(1)],
      ['home', () => list.move(-Infinity)],
      ['end', () => list.move(Infinity)],
      ['tab right', () => list.moveGroups(1)],
      ['shift-tab left', () => list.moveGroups(-1)],
      ['enter space', () => this.change()],
      ['0 1 2 3 4 5 6 7 8 9 paste', () => this.startTyping(input)],
      ['d delete backspace', () => list.selected && this.draft.set(list.selected.name, undefined)],
      ['/ ctrl-f', () => this.startSearch()],
      ['escape', () => this.showAll()],
      ['c', () => (this.changedOnly = !this.changedOnly)],
      ['n', () => this.goToProblem()],
      ['s ctrl-s', () => this.save()],
      ['o', () => this.askToLoad('Open', this.draft.iniFile)],
      ['i', () => this.askToLoad('Import C file', '')],
      ['g', () => this.askToGenerate()],
      ['? f1', () => (this.mode = { kind: 'help' })],
      ['q f10 ctrl-c ctrl-q', () => this.afterEdits(this.quit)],
    ];
    actions.find(([keys]) => keys.split(' ').includes(key === ' ' ? 'space' : key))?.[1]();
  }

  /** Toggles the selected flag, or starts typing the selected value. */
  change(): void {
    const option = this.list.selected;
    if (!option) return;
    const { application } = this.draft;
    const text = this.draft.text(option.name);
    if (option.type === 'flag') return this.draft.set(option.name, text === undefined ? '' : undefined);
    const field = new TextField(text ?? valueAsC(option, application.settings.defaultOf(option) ?? ''));
    this.mode = { kind: 'value', option, field, preview: application };
  }

  private startTyping(input: Key | Paste): void {
    if (this.list.selected?.type === 'flag') return;
    this.change();
    if (this.mode.kind === 'value') this.dispatch(input);
  }

  private typeValue(mode: Extract<Mode, { kind: 'value' }>, input: Key | Paste, key: string): void {
    const { option, field } = mode;
    if (key !== 'enter') field.handle(input);
    // Emptying a value goes back to the default, but some options are defined with no value.
    const text = field.text.trim() || (this.draft.text(option.name) === '' ? '' : undefined);
    mode.preview = this.draft.preview(option.name, text);
    if (key !== 'enter') return;
    // A conflict may be on its way to being solved, but a value that is wrong in itself never is.
    const unusable = text !== undefined && !mode.preview.settings.get(option.name);
    if (unusable && problemsOf(mode.preview, option)[0]?.severity === 'error') {
      throw new UserError('Correct the value, or press Esc to keep the old one');
    }
    this.draft.set(option.name, text);
    this.mode = BROWSE;
  }

  private startSearch(): void {
    this.search = new TextField(this.search.text);
    this.mode = { kind: 'search' };
  }

  private showAll(): void {
    this.search = new TextField();
    this.changedOnly = false;
    this.refresh();
  }

  /** The file's own problems come first, and again after the last option that has one. */
  private goToProblem(): void {
    const { list, draft } = this;
    this.showAll();
    const later = list.options.slice(list.options.findIndex((option) => option === list.selected) + 1);
    const hasLater = later.some((option) => problemsOf(this.application, option).length > 0);
    if (draft.fileProblems.length > 0 && (this.fileProblemsAreNew || !hasLater))
      this.mode = { kind: 'problems' };
    else if (!this.selectProblem()) this.message = ['No problems', styles.good];
    this.fileProblemsAreNew = false;
  }

  private selectProblem(): boolean {
    return this.list.selectNext((option) => problemsOf(this.application, option).length > 0);
  }

  private save(then?: () => void): void {
    const { draft } = this;
    const write = (): void => {
      draft.save();
      this.message = [`Saved ${shortPath(draft.iniFile)}`, styles.good];
      then?.();
    };
    if (!draft.saveWouldReplace) return write();
    this.ask(`${path.basename(draft.iniFile)} holds another configuration. Replace it?`, [
      ['y', 'replace', write],
    ]);
  }

  /** Asks before an action that would drop edits. */
  private afterEdits(action: () => void): void {
    if (!this.draft.dirty) return action();
    this.ask('There are unsaved changes. Discard them?', [
      ['s', 'save first', () => this.save(action)],
      ['y', 'discard', action],
    ]);
  }

  private ask(question: string, answers: readonly Answer[]): void {
    this.mode = {
      kind: 'question',
      question,
      answers: [...answers, ['n', 'go back', () => (this.mode = BROWSE)]],
    };
  }

  private askToLoad(label: string, suggestion: string): void {
    const accept = (file: string): void => this.announce(file, this.draft.load(file));
    this.afterEdits(() => (this.mode = { kind: 'file', label, field: new TextField(suggestion), accept }));
  }

  private askToGenerate(): void {
    const errors = withSeverity(this.application.diagnostics, 'error').length;
    if (errors > 0) throw new UserError(`Correct the ${plural(errors, 'error')} first; n goes to the next`);
    const accept = (file: string): void => {
      this.draft.generateHeader(file);
      this.headerFile = file;
      this.message = [
        `Wrote ${plural(this.application.settings.changes().size, 'option')} to ${shortPath(file)}`,
        styles.good,
      ];
    };
    this.mode = { kind: 'file', label: 'Generate header', field: new TextField(this.headerFile), accept };
  }

  private refresh(): void {
    const { settings } = this.draft.application;
    const changes = settings.changes();
    this.list.show(
      optionsOf(settings.defined.keys()).filter(
        ({ name, group, help, formerly = [] }) =>
          (!this.changedOnly || changes.has(name)) &&
          matches([name, group, help, ...formerly].join(' '), this.search.text),
      ),
    );
  }
}

function shortPath(file: string): string {
  const relative = path.relative('.', file);
  return relative.length < file.length ? relative : file;
}

function matches(text: string, query: string): boolean {
  return query
    .toLowerCase()
    .split(' ')
    .every((word) => text.toLowerCase().includes(word));
}
