import { appendFileSync } from 'node:fs';
import type { CheckResult, Finding, ShownFinding } from '../../core/rules/findings.js';
import { getErrorMessage } from '../../util/errors.js';
import { escapeCharacter, toPrintable, toPrintableJson } from './escape.js';
import { detectOwnCommand } from './package-manager.js';
import { formatCount, printLine, printLines, write } from './print.js';

export const FINDING_FORMATS = ['text', 'json', 'github'] as const;
export type FindingFormat = (typeof FINDING_FORMATS)[number];

function formatFinding({ message, expected, toType = [], needsBlock }: ShownFinding): string {
  const place = needsBlock ? ' at the very top of the file' : '';
  if (toType.length > 1)
    return `${message} Type these lines${place}: ${toType.map((line) => `\`${line}\``).join(', ')}`;
  if (toType.length === 1) return `${message} Type this line: ${toType[0]?.trim()}`;
  return expected === undefined ? message : `${message} Expected ${expected}.`;
}

function percentEncode(text: string, special: RegExp): string {
  return toPrintable(text.replace(special, (char) => encodeURIComponent(char)));
}

function formatAnnotation(finding: Finding): string {
  const file = percentEncode(finding.file, /[%\r\n:,]/g);
  return `::error file=${file},line=${finding.line},title=frontdate ${finding.rule}::${percentEncode(formatFinding(finding), /[%\r\n]/g)}\n`;
}

/** A `fixup`, or a host's squash under a new message, drops `[skip dates]`. One line settles that. */
function describeHowToSkip(findings: readonly Finding[]): string {
  const commits = [...new Set(findings.flatMap(({ commit }) => commit ?? []))];
  if (commits.length === 0) return '';
  const which = commits.length <= 3 ? commits.join(' or ') : "its commit's full id";
  return ` If an edit needs no date, put ${which} on a line in .git-blame-ignore-revs instead.`;
}

function describeRemedy(findings: readonly Finding[]): string {
  const automatic = findings.filter(({ rule }) => rule === 'stale' || rule === 'missing').length;
  const command = detectOwnCommand();
  if (automatic === 0) return `Correct these by hand, then run: ${command} --check`;
  const byHand = automatic < findings.length ? ', and correct the other dates by hand' : '';
  return `Type the lines that are named${byHand}.${describeHowToSkip(findings)} Or run this, and commit the result: ${command} --force`;
}

/** GitHub drops a summary of over 1 MiB. */
const SUMMARY_ROWS = 500;

/** In a code span nothing is a link, a mention or markup. A backtick or a bar would end it, and is escaped. */
function formatCodeCell(text: string): string {
  return `\`${toPrintable(text.slice(0, 300)).replace(/[`|]/g, escapeCharacter)}\``;
}

function writeJobSummary({ findings, checked }: Pick<CheckResult, 'findings' | 'checked'>): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  if (!file) return;
  const lines = [
    `### frontdate: ${formatCount(findings.length, 'finding')} in ${formatCount(checked, 'post')}`,
  ];
  if (findings.length > 0) {
    lines.push('', describeRemedy(findings), '', '| file | rule | finding |', '| --- | --- | --- |');
    for (const finding of findings.slice(0, SUMMARY_ROWS))
      lines.push(
        `| ${formatCodeCell(`${finding.file}:${finding.line}`)} | ${finding.rule} | ${formatCodeCell(formatFinding(finding))} |`,
      );
  }
  if (findings.length > SUMMARY_ROWS)
    lines.push('', `The log has the other ${findings.length - SUMMARY_ROWS}.`);
  try {
    appendFileSync(file, `${lines.join('\n')}\n`);
  } catch (error) {
    printLines(
      'stderr',
      [`frontdate: the job summary could not be written: ${getErrorMessage(error)}`],
      'yellow',
    );
  }
}

export function printFindings(
  { findings, checked }: CheckResult,
  format: FindingFormat,
  quiet: boolean | undefined,
): void {
  if (format === 'json') {
    write('stdout', `${toPrintableJson({ findings })}\n`);
    return;
  }
  if (format === 'github') {
    write('stdout', findings.map(formatAnnotation).join(''));
    writeJobSummary({ findings, checked });
  }
  // GitHub keeps ten annotations and logs only their messages, so there too each finding gets its line.
  printLines(
    'stdout',
    findings.map((finding) => `${finding.file}:${finding.line}: ${finding.rule}: ${formatFinding(finding)}`),
    'red',
  );
  if (findings.length > 0)
    printLine(
      `frontdate: ${formatCount(findings.length, 'finding')} in ${formatCount(checked, 'post')}. ${describeRemedy(findings)}`,
    );
  else if (!quiet) printLine(`frontdate: ${formatCount(checked, 'post')} checked, no findings.`);
}
