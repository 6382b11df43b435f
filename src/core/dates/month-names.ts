// Months in other languages than English. A date shows only one name, so its language may be in doubt.

import { computeOnce } from '../../util/cache.js';

const LANGUAGES: readonly string[] = 'en de fr es it pt nl sv da nb fi pl cs ru uk tr'.split(' ');

/** The twelve names of one language, in full or abbreviated, as they stand beside a day. */
interface MonthNames {
  language: string;
  isShort: boolean;
  names: string[];
}

function listNames(language: string, month: 'long' | 'short'): MonthNames {
  const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, timeZone: 'UTC' });
  const getName = (index: number): string =>
    format.formatToParts(Date.UTC(2024, index, 10)).find(({ type }) => type === 'month')?.value ?? '';
  return {
    language,
    isShort: month === 'short',
    names: Array.from({ length: 12 }, (_, index) => getName(index).replace('.', '')),
  };
}

const getAllNames: () => MonthNames[] = computeOnce(() =>
  LANGUAGES.flatMap((language) => [listNames(language, 'long'), listNames(language, 'short')]),
);

/** Returns the lists that have a name. Its letter case counts if some list has it in that case. */
function findLists(name: string): MonthNames[] {
  const exact = getAllNames().filter(({ names }) => names.includes(name));
  return exact.length > 0
    ? exact
    : getAllNames().filter(({ names }) => names.some((each) => each.toLowerCase() === name.toLowerCase()));
}

export function isForeignMonth(name: string): boolean {
  return findLists(name).some(({ language }) => language !== 'en');
}

/** Returns a month's number from 1 to 12, or 0 if no language has that name. */
export function parseMonthName(name: string): number {
  const names = findLists(name)[0]?.names ?? [];
  return names.findIndex((each) => each.toLowerCase() === name.toLowerCase()) + 1;
}

/**
 * Returns the name of a month, counted from 0, in the language of `example`. Returns undefined if that could be
 * several languages and they disagree: "April" is followed by "May" or by "Mai".
 */
export function findMonthName(month: number, example: string): string | undefined {
  const lists = findLists(example);
  // "März" is also its own abbreviation.
  const inFull = lists.filter(({ isShort }) => !isShort);
  const names = new Set((inFull.length > 0 ? inFull : lists).map((list) => list.names[month]));
  return names.size === 1 ? [...names][0] : undefined;
}
