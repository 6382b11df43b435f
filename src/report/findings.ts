import type { CheckResult, Finding } from '../commands/check/check.js';
import { printable, printableJson } from './escape.js';
import { counted, printLines, say, write } from './output.js';

export const FINDING_FORMATS = ['text', 'json', 'github'] as const;
export type FindingFormat = (typeof FINDING_FORMATS)[number];

function explained({ message, expected }: Finding): string {
  return expected === undefined ? message : `${message} Expected ${expected}.`;
}

function percentEncoded(text: string, special: RegExp): string {
  return printable(text.replace(special, (char) => encodeURIComponent(char)));
}

function annotation(finding: Finding): string {
  const file = percentEncoded(finding.file, /[%\r\n:,]/g);
  return `::error file=${file},line=${finding.line},title=frontdate ${finding.rule}::${percentEncoded(explained(finding), /[%\r\n]/g)}\n`;
}

function remedy(findings: readonly Finding[]): string {
  const automatic = findings.filter(({ rule }) => rule === 'stale' || rule === 'missing').length;
  if (automatic === findings.length) return 'To fix, run this and commit the result: npx frontdate --force';
  return automatic > 0
    ? 'Correct the invalid and reversed dates by hand. For the rest, run: npx frontdate --force'
    : 'Correct these by hand, then run: npx frontdate --check';
}

export function printFindings(
  { findings, checked }: CheckResult,
  format: FindingFormat,
  quiet: boolean | undefined,
): void {
  if (format === 'json') {
    write('stdout', `${printableJson({ findings })}\n`);
    return;
  }
  if (format === 'github') write('stdout', findings.map(annotation).join(''));
  else
    printLines(
      'stdout',
      findings.map((finding) => `${finding.file}:${finding.line}: ${finding.rule}: ${explained(finding)}`),
      'red',
    );
  if (findings.length > 0)
    say(
      `frontdate: ${counted(findings.length, 'finding')} in ${counted(checked, 'post')}. ${remedy(findings)}`,
    );
  else if (!quiet) say(`frontdate: ${counted(checked, 'post')} checked, no findings.`);
}
