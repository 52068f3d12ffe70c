import { printable } from '../../base/text.js';
import { align } from './align.js';
import { linesMatch } from './patterns.js';
import type { Mismatch, TranscriptResult } from './runner.js';

/** How one file came out. An `error` is a file that could not be run at all. */
export interface FileReport {
  readonly file: string;
  readonly outcome: 'pass' | 'fail' | 'error' | 'updated';
  readonly lines: readonly string[];
  readonly seconds: number;
}

const MARKS = { kept: ' ', missing: '-', extra: '+' } as const;
const CONTEXT_LINES = 3;
const LONGEST_DIFF = 200;

function diffOf({ command, actual }: Mismatch): string[] {
  const edits = align(command.expected, actual);
  const nearChange = (index: number): boolean =>
    edits
      .slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1)
      .some(({ kind }) => kind !== 'kept');
  const lines = edits.flatMap(({ kind, text }, index) => {
    if (nearChange(index)) return `  ${MARKS[kind]} ${printable(text)}`;
    return index > 0 && nearChange(index - 1) ? '    …' : [];
  });
  return lines.length > LONGEST_DIFF
    ? [...lines.slice(0, LONGEST_DIFF), `  and ${lines.length - LONGEST_DIFF} more lines`]
    : lines;
}

/** Each failure with its file and line. `-` marks what was expected, and `+` what came. */
export function describeFailures(path: string, { mismatches, stopped }: TranscriptResult): string[] {
  const file = printable(path);
  const differences = mismatches.flatMap((mismatch) => {
    const { command, actual, status } = mismatch;
    const wrongStatus = command.status && status !== undefined && status !== command.status.value;
    return [
      `${file}:${command.line}: ${printable(command.text)}`,
      ...(linesMatch(command.expected, actual) ? [] : diffOf(mismatch)),
      ...(wrongStatus ? [`  - @status ${command.status?.value}`, `  + @status ${status}`] : []),
    ];
  });
  if (!stopped) return differences;
  const reason = stopped.reason.split('\n').map((line) => `  ${printable(line)}`);
  return [...differences, `${file}:${stopped.command.line}: ${printable(stopped.command.text)}`, ...reason];
}

function xml(text: string): string {
  return text
    .replace(/[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[character]};`);
}

export function junitXml(reports: readonly FileReport[]): string {
  const count = (outcome: FileReport['outcome']): number =>
    reports.filter((report) => report.outcome === outcome).length;
  const seconds = reports.reduce((sum, report) => sum + report.seconds, 0).toFixed(3);
  const totals = `tests="${reports.length}" failures="${count('fail')}" errors="${count('error')}" time="${seconds}"`;
  const cases = reports.map(({ file, outcome, lines, seconds }) => {
    const name = xml(printable(file));
    const start = `    <testcase classname="virtems" name="${name}" file="${name}" time="${seconds.toFixed(3)}"`;
    if (outcome !== 'fail' && outcome !== 'error') return `${start}/>`;
    const tag = outcome === 'fail' ? 'failure' : 'error';
    return `${start}>\n      <${tag} message="${xml(lines[0])}">${xml(lines.join('\n'))}</${tag}>\n    </testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="virtems" ${totals}>`,
    ...cases,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
