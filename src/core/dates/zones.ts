import { getOrCompute } from '../../util/cache.js';

/** Reads `Z`, `+09`, `+0900` or `+09:00` as minutes. */
export function parseOffset(text: string): number {
  const match = /^([+-])(\d\d?)(?::?(\d\d))?$/.exec(text);
  if (!match) return 0;
  const minutes = Number(match[2]) * 60 + Number(match[3] ?? 0);
  return match[1] === '-' ? 0 - minutes : minutes;
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** Returns the offset of an IANA zone at an instant. Throws a RangeError for an unknown zone. */
export function getZoneOffset(zone: string, ms: number): number {
  if (zone === 'UTC') return 0;
  const formatter = getOrCompute(
    formatters,
    zone,
    () => new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }),
  );
  return parseOffset(/[+-]\d\d:\d\d/.exec(formatter.format(ms))?.[0] ?? 'Z');
}
