import path from 'node:path';
import { plural } from '../../base/format.js';
import { splitLines } from '../../base/text.js';
import { type Diagnostic, formatDiagnostic, withSeverity } from '../../config/diagnostics.js';
import { formatHeader } from '../../config/header.js';
import { options } from '../../config/options/index.js';
import type { Option } from '../../config/options/option.js';
import { describeResult } from '../../config/show.js';
import { describeRange, describeValue } from '../../config/values.js';
import type { Canvas } from '../screen/canvas.js';
import { BOLD, type Style, styles } from '../screen/styles.js';
import { fit, type Hint, hintLine, keyTable, type Line, wrap } from '../screen/text.js';
import type { TextField } from '../screen/text-field.js';
import { type Editor, type Mode, problemsOf } from './editor.js';

const GROUPS_WIDTH = 28;
const LIST_WIDTH = 74;
const PREVIEW_WIDTH = 44;
const NAME_WIDTH = 44;
const OVERLAY_MARGIN = 8;
const DETAILS_HEIGHT = 7;

const KEYS: readonly Hint[] = [
  ['↑ ↓ PgUp PgDn', 'choose an option'],
  ['Tab ← →', 'next or previous group'],
  ['Enter Space', 'change the value, or switch it on or off'],
  ['d', 'back to the default'],
  ['/', 'search names and help'],
  ['c', 'show only what is changed (●)'],
  ['n', 'next error (✗) or warning (!)'],
  ['Esc', 'cancel, or show everything again'],
  ['s', 'save configuration.ini'],
  ['o', 'open a configuration.ini'],
  ['i', 'import a C file or header'],
  ['g', 'generate a header with the changed values'],
  ['q', 'quit'],
];

const FOOTER: readonly Hint[] = [
  ['Enter', 'change'],
  ['/', 'search'],
  ['s', 'save'],
  ['i', 'import'],
  ['g', 'generate header'],
  ['?', 'help'],
  ['q', 'quit'],
];

const problemStyle = ({ severity }: Diagnostic): Style =>
  severity === 'error' ? styles.bad : styles.warning;

export function paintEditor(editor: Editor, canvas: Canvas): void {
  const { mode, message } = editor;
  const body = canvas.part(0, 1, canvas.width, canvas.height - 2);
  const groupsWidth = canvas.width >= LIST_WIDTH + GROUPS_WIDTH ? GROUPS_WIDTH : 0;
  const spare = canvas.width - groupsWidth - LIST_WIDTH;
  const previewWidth = spare >= PREVIEW_WIDTH ? spare : 0;
  const main = body.part(groupsWidth, 0, canvas.width - groupsWidth - previewWidth);
  const detailsHeight = Math.min(DETAILS_HEIGHT + (body.height >= 36 ? 3 : 0), body.height >> 1);

  paintTitle(editor, canvas.part(1, 0, canvas.width - 2, 1));
  if (groupsWidth > 0) paintGroups(editor, body.part(0, 0, groupsWidth));
  paintOptions(editor, main.part(0, 0, main.width, main.height - detailsHeight));
  paintDetails(editor, main.part(0, main.height - detailsHeight));
  if (previewWidth > 0) paintPreview(editor, body.part(canvas.width - previewWidth, 0), detailsHeight);
  paintFooter(editor, canvas.part(1, canvas.height - 1, canvas.width - 2));

  if (message) body.part(1, body.height - 1, body.width - 2).write(0, 0, [' ', message, ' ']);
  if (mode.kind === 'help') canvas.overlay('Keys', keyTable(KEYS), () => (editor.mode = { kind: 'browse' }));
  if (mode.kind === 'problems') paintFileProblems(editor, canvas);
  if (mode.kind === 'question') {
    canvas.overlay('Are you sure?', [
      [mode.question],
      [],
      hintLine(mode.answers.map(([key, label]) => [key, label])),
    ]);
  }
}

function paintFileProblems(editor: Editor, canvas: Canvas): void {
  const lines = editor.draft.fileProblems.slice(0, canvas.height).flatMap((problem) => {
    const position = { ...problem.position, file: path.basename(problem.position.file) };
    const text = formatDiagnostic({ ...problem, position });
    return wrap(text, canvas.width - OVERLAY_MARGIN).map((line): Line => [[line, problemStyle(problem)]]);
  });
  const room = canvas.height - OVERLAY_MARGIN;
  const shown =
    lines.length > room ? [...lines.slice(0, room), ['virtems config check lists the rest.']] : lines;
  canvas.overlay('Problems in the file as it was read', shown, () => (editor.mode = { kind: 'browse' }));
}

function paintTitle({ draft, application }: Editor, canvas: Canvas): void {
  const counts = (['error', 'warning'] as const).flatMap((severity): Line => {
    const found = withSeverity([...application.diagnostics, ...draft.fileProblems], severity);
    return found.length > 0 ? [[`  ${plural(found.length, severity)}`, problemStyle(found[0])]] : [];
  });
  const start = canvas.writeRight(0, [
    [`${application.settings.changes().size} changed`, styles.muted],
    ...counts,
  ]);
  canvas.part(0, 0, start - 1).write(0, 0, [
    ['virtems config  ', styles.heading],
    [path.basename(draft.iniFile), styles.strong],
    [draft.dirty ? '  unsaved' : '', styles.warning],
  ]);
}

function paintGroups({ list, application, mode }: Editor, canvas: Canvas): void {
  const inside = canvas.frame([['Groups', styles.strong]]);
  const changes = application.settings.changes();
  const groups = new Set([...options, ...list.options].map(({ group }) => group));
  [...groups].forEach((group, y) => {
    const shown = list.options.filter((option) => option.group === group);
    const changed = shown.filter(({ name }) => changes.has(name)).length;
    const current = group === list.selected?.group;
    inside.write(0, y, [[group, current ? styles.heading : shown.length > 0 ? styles.plain : styles.muted]]);
    if (changed > 0) inside.writeRight(y, [[String(changed), styles.accent]]);
    if (mode.kind === 'browse')
      inside.part(0, y, inside.width, 1).onMouse({ click: () => list.selectGroup(group) });
  });
}

function paintOptions(editor: Editor, canvas: Canvas): void {
  const { list, mode, search } = editor;
  const filters = [search.text && `matching ${search.text}`, editor.changedOnly && 'changed only'].filter(
    Boolean,
  );
  const inside = canvas.frame([
    ['Options', styles.strong],
    ...filters.map((text) => [` · ${text}`, styles.muted] as const),
  ]);
  const nameWidth = Math.min(NAME_WIDTH, Math.floor(inside.width * 0.6));
  const valueX = 4 + nameWidth;
  if (list.rows.length === 0)
    inside.write(0, 0, [['No option matches. Esc shows them all again.', styles.muted]]);
  if (mode.kind === 'browse') inside.onMouse({ scroll: (lines) => list.move(lines) });

  const changes = editor.application.settings.changes();
  list.window(inside.height).forEach((row, y) => {
    const line = inside.part(0, y, inside.width, 1);
    if (typeof row === 'string') return void line.write(0, 0, [[row, styles.heading]]);
    const selected = row === list.selected;
    const editing = selected && mode.kind === 'value';
    line.write(
      0,
      0,
      optionLine(editor, row, changes.has(row.name), nameWidth, line.width - valueX, selected && !editing),
    );
    if (editing) mode.field.paint(line.part(valueX, 0));
    if (mode.kind === 'browse') {
      line.onMouse({ click: () => (selected ? editor.change() : list.select((option) => option === row)) });
    }
  });
}

function optionLine(
  { application }: Editor,
  option: Option,
  changed: boolean,
  nameWidth: number,
  valueWidth: number,
  highlighted: boolean,
): Line {
  const { settings } = application;
  const [problem] = problemsOf(application, option);
  const setting = settings.defined.get(option.name);
  const value =
    setting && setting.value === undefined ? setting.text : describeValue(option, settings.valueOf(option));
  const fallback = settings.defaultOf(option);
  const was = changed && typeof fallback === 'number' ? ` default ${describeValue(option, fallback)} ` : '';
  const aside = value.length + was.length <= valueWidth ? was : '';
  const mark = problem ? (problem.severity === 'error' ? '✗' : '!') : changed ? '●' : ' ';
  const spans: [string, Style][] = [
    [` ${mark} `, problem ? problemStyle(problem) : styles.accent],
    [`${fit(option.name.replace(/^CONFIGURE_/, ''), nameWidth)} `, styles.plain],
    [fit(value, valueWidth - aside.length), changed ? styles.strong : styles.muted],
    [aside, styles.muted],
  ];
  return highlighted ? spans.map(([text, style]) => [text, styles.selected | (style & BOLD)]) : spans;
}

function paintDetails({ list, application }: Editor, canvas: Canvas): void {
  const option = list.selected;
  const inside = canvas.frame(option ? [[option.name, styles.strong]] : []);
  if (!option) return;
  const paragraph = (text: string, style: Style): Line[] =>
    wrap(text, inside.width).map((line) => [[line, style]]);
  const problems = problemsOf(application, option).flatMap((problem) =>
    paragraph(`${problem.severity}: ${problem.message}`, problemStyle(problem)),
  );
  const fallback = describeValue(option, application.settings.defaultOf(option));
  const about = [
    ...paragraph(option.help, styles.plain),
    ...paragraph(
      `Default: ${fallback === '-' ? 'not set' : fallback}. Range: ${describeRange(option)}.`,
      styles.muted,
    ),
    ...paragraph(
      option.effect ? `In virtems: ${option.effect.replaceAll('`', '')}` : 'In virtems: only with --app.',
      styles.muted,
    ),
  ];
  inside.writeLines([...about.slice(0, Math.max(inside.height - problems.length, 0)), ...problems]);
}

function paintPreview({ application, list }: Editor, canvas: Canvas, resultHeight: number): void {
  const header = canvas
    .part(0, 0, canvas.width, canvas.height - resultHeight)
    .frame([['Header', styles.strong]]);
  const lines = splitLines(formatHeader(application.settings)).slice(2);
  const at = lines.findIndex((line) => line.split(' ')[1] === list.selected?.name);
  const styleOf = (line: string, index: number): Style =>
    index === at ? styles.heading : line.startsWith('/*') ? styles.muted : styles.plain;
  const first = Math.max(Math.min(at + 3, lines.length) - header.height, 0);
  header.writeLines(lines.map((line, index): Line => [[line, styleOf(line, index)]]).slice(first));
  if (lines.length === 0) header.write(0, 0, [['Changed values appear here.', styles.muted]]);
  const result = canvas.part(0, canvas.height - resultHeight).frame([['Result', styles.strong]]);
  result.writeLines(
    describeResult(application.configuration).map(([what, value]) => [
      [`${what.padEnd(11)}  `, styles.muted],
      value,
    ]),
  );
}

function paintFooter({ mode, search }: Editor, canvas: Canvas): void {
  const prompt = promptOf(mode, search);
  const hints = hintLine(
    mode.kind === 'value' || prompt
      ? [
          ['Enter', 'accept'],
          ['Esc', 'cancel'],
        ]
      : FOOTER,
  );
  if (!prompt) return void canvas.write(0, 0, hints);
  const start = canvas.write(0, 0, [[`${prompt.label}: `, styles.heading]]);
  prompt.field.paint(canvas.part(start, 0, canvas.writeRight(0, hints) - start - 2));
}

function promptOf(mode: Mode, search: TextField): { label: string; field: TextField } | undefined {
  if (mode.kind === 'search') return { label: 'Search', field: search };
  return mode.kind === 'file' ? mode : undefined;
}
