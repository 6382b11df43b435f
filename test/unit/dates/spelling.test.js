import { describe, expect, test } from 'vitest';
import { addDuration, parseDuration } from '../../../src/core/dates/duration.js';
import { compareDates, toEpochMs } from '../../../src/core/dates/moment.js';
import { parseDate } from '../../../src/core/dates/parse.js';
import { findPatternFault } from '../../../src/core/dates/pattern.js';
import { fitToPattern, formatDate } from '../../../src/core/dates/write.js';
import { momentOf } from '../../support/rules.js';

function respell(sample, iso, hints = {}) {
  return formatDate(fitToPattern(momentOf(iso), parseDate(sample, hints).pattern, hints));
}

test.each([
  ['2020-11-21', '2024-03-05'],
  ['2020-11-21T22:33:44Z', '2024-03-04T22:08:09Z'],
  ['2020-11-21t22:33:44z', '2024-03-04t22:08:09z'],
  ['2020-11-21T22:33:44.123Z', '2024-03-04T22:08:09.000Z'],
  ['2020-11-21T22:33Z', '2024-03-04T22:08Z'],
  ['2020-11-21T22:33:44-05:00', '2024-03-05T07:08:09+09:00'],
  ['2020-11-21T22:33:44-05', '2024-03-05T07:08:09+09'],
  ['2020-11-21 22:33:44 -0500', '2024-03-05 07:08:09 +0900'],
  ['2020-11-21 22:33:44', '2024-03-05 07:08:09'],
  ['2020-11-21 22:33', '2024-03-05 07:08'],
  ['2020-11-21 22:33:44 UTC', '2024-03-04 22:08:09 UTC'],
  ['2020-11-21 22:33:44 +0000 UTC', '2024-03-04 22:08:09 +0000 UTC'],
  ['20201121', '20240305'],
  ['20201121T223344Z', '20240304T220809Z'],
  ['2020/11/21', '2024/03/05'],
  ['2020-1-21', '2024-3-5'],
  ['2020-11-2 9:05', '2024-3-5 7:08'],
  ['2020年11月2日', '2024年3月5日'],
  ['Jul 08 2022', 'Mar 05 2024'],
  ['May 18 2022', 'Mar 05 2024'],
  ['Jul 18, 2022', 'Mar 5, 2024'],
  ['May 18, 2022', 'March 5, 2024'],
  ['July 1st, 2022', 'March 5th, 2024'],
  ['18 July 2022', '5 March 2024'],
  ['18-Jul-2022', '05-Mar-2024'],
  ['Monday, July 18, 2022 3:04 PM', 'Tuesday, March 5, 2024 7:08 AM'],
  ['Mon, 18 Jul 2022 15:04:05 GMT', 'Mon, 04 Mar 2024 22:08:09 GMT'],
  ['11/21/2020', '03/05/2024'],
  ['21/11/2020', '05/03/2024'],
  ['01.02.2020', '05.03.2024'],
  ['1.2.2020', '5.3.2024'],
])('%s is followed by %s', (sample, expected) => {
  expect(formatDate(parseDate(sample)).replace('.000', '.123')).toBe(sample);
  expect(respell(sample, '2024-03-05T07:08:09+09:00')).toBe(expected);
});

test.each([
  ['2026-02-31', 'impossible'],
  ['2023-02-29', 'impossible'],
  ['2026-13-01', 'impossible'],
  ['2026-01-00', 'impossible'],
  ['2026-01-01T25:00:00Z', 'impossible'],
  ['2026-01-01T10:00:00+99:00', 'impossible'],
  ['01/02/2024', 'ambiguous'],
  ['true', 'other'],
  ['git Last Modified', 'other'],
  ['{{ .Date }}', 'other'],
  ['2024', 'other'],
  ['Mayhem 5, 2024', 'other'],
])('%s is %s', (text, expected) => {
  expect(parseDate(text)).toBe(expected);
});

describe('format', () => {
  test('settles the order of day and month, also for unpadded values', () => {
    expect(parseDate('01/02/2024', { format: 'DD/MM/YYYY' }).clock).toBe(Date.UTC(2024, 1, 1));
    expect(parseDate('1/2/2024', { format: 'MM/DD/YYYY' }).clock).toBe(Date.UTC(2024, 0, 2));
  });

  test('reads back a pattern that nothing else knows', () => {
    expect(respell('day 21 of 11, 2020', '2024-03-05T00:00:00Z', { format: '[day] D [of] M, YYYY' })).toBe(
      'day 5 of 3, 2024',
    );
  });

  test('leaves a near relative its own spelling', () => {
    expect(
      respell('2020-01-01T00:00:00Z', '2024-03-05T07:00:00+09:00', { format: 'YYYY-MM-DDTHH:mm:ssZ' }),
    ).toBe('2024-03-04T22:00:00Z');
  });

  test.each(['yyyy-MM-dd', 'MM/DD', '%Y-%m-%d', 'YYYY-MM-DD"'])('%s is refused', (pattern) => {
    expect(findPatternFault(pattern)).toBeTypeOf('string');
  });
});

describe('zones', () => {
  test.each([
    ['2024-03-10T06:59:59Z', '2024-03-10T01:59:59-05:00'],
    ['2024-03-10T07:00:00Z', '2024-03-10T03:00:00-04:00'],
    ['2024-11-03T05:30:00Z', '2024-11-03T01:30:00-04:00'],
    ['2024-11-03T06:30:00Z', '2024-11-03T01:30:00-05:00'],
  ])('%s in New York is %s', (iso, expected) => {
    expect(respell('2020-01-01T00:00:00+01:00', iso, { timezone: 'America/New_York' })).toBe(expected);
  });

  test('a local day comes from the zone, and half hours survive', () => {
    expect(respell('2020-01-01', '2024-03-10T20:00:00Z', { timezone: 'Asia/Kolkata' })).toBe('2024-03-11');
    expect(respell('2020-01-01T00:00:00+01', '2024-03-10T20:00:00Z', { timezone: 'Asia/Kolkata' })).toBe(
      '2024-03-11T01:30:00+05:30',
    );
  });

  test('a time without a zone is read in the configured one', () => {
    expect(toEpochMs(parseDate('2024-03-31 03:30'), { timezone: 'Europe/Berlin' })).toBe(
      Date.parse('2024-03-31T01:30:00Z'),
    );
  });
});

test.each([
  ['2024-01-01T12:00:00Z', '2024-01-01T21:00:00+09:00', 0],
  ['2024-01-01T12:00:00Z', '2024-01-01T20:00:00+09:00', 1],
  ['2024-01-01', '2024-01-01T23:59:59Z', 0],
  ['2024-01-01', '2024-01-02T00:30:00+09:00', -1],
  ['2024-01-01T12:00Z', '2024-01-01T12:00:59Z', 0],
])('%s against %s is %i', (a, b, expected) => {
  expect(compareDates(parseDate(a), parseDate(b), {})).toBe(expected);
});

test.each([
  ['1mo', '2024-02-29T00:00:00.000Z'],
  ['-1y', '2023-01-31T00:00:00.000Z'],
  ['-1h30m', '2024-01-30T22:30:00.000Z'],
  ['+2w', '2024-02-14T00:00:00.000Z'],
])('31 January shifted by %s is %s', (text, expected) => {
  expect(new Date(addDuration(Date.UTC(2024, 0, 31), parseDuration(text, '--offset'))).toISOString()).toBe(
    expected,
  );
});
