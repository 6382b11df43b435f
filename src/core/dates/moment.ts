import { getZoneOffset } from './zones.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const DAY = 24 * 60 * MINUTE;

/** An instant with the UTC offset of the clock that saw it, as git records an author date. */
export interface Moment {
  ms: number;
  /** Minutes east of UTC. */
  offset: number;
}

/** A date as a post spells it. */
export interface WrittenDate {
  /** The clock reading in milliseconds, counted as if the clock were in UTC. */
  clock: number;
  /** Minutes east of UTC; undefined where the text names no zone. */
  offset: number | undefined;
  /** The smallest unit that is written, in milliseconds. */
  precision: number;
  pattern: string;
}

export interface Zones {
  /** The `timezone` setting. */
  timezone?: string | undefined;
  /** The zone in which the site's generator reads a date that names none. */
  siteZone?: string | undefined;
  /** The generator reads a time without quotes or a zone as UTC, whatever those two say. */
  bareTimesAreUtc?: boolean | undefined;
}

export function toLocalMoment(ms: number): Moment {
  return { ms, offset: -new Date(ms).getTimezoneOffset() };
}

export function pickEarlier(moment: Moment, other: Moment | undefined): Moment {
  return other && other.ms < moment.ms ? other : moment;
}

/** Returns the offset of the clock on which a moment is read for a date that names no zone. */
export function getZonelessOffset(moment: Moment, zones: Zones): number {
  const zone = zones.timezone ?? zones.siteZone;
  try {
    return zone ? getZoneOffset(zone, moment.ms) : moment.offset;
  } catch {
    // A generator's own configuration may name a zone that is no IANA one, such as Hugo's `Local`.
    return moment.offset;
  }
}

export function toWrittenDate({ ms, offset }: Moment): WrittenDate {
  return { clock: ms + offset * MINUTE, offset, precision: SECOND, pattern: 'YYYY-MM-DD[T]HH:mm:ssZ' };
}

/** Returns the instant at which a date begins. One without a zone is read in the configured zone, else in UTC. */
export function toEpochMs(date: WrittenDate, zones: Zones): number {
  if (date.offset !== undefined) return date.clock - date.offset * MINUTE;
  // The second look-up corrects the first where a daylight-saving change lies between them.
  const guess = date.clock - getZonelessOffset({ ms: date.clock, offset: 0 }, zones) * MINUTE;
  return date.clock - getZonelessOffset({ ms: guess, offset: 0 }, zones) * MINUTE;
}

/** Orders two dates at the coarser of their precisions: negative where `a` is earlier. */
export function compareDates(a: WrittenDate, b: WrittenDate, zones: Zones): number {
  const bothZoned = a.offset !== undefined && b.offset !== undefined;
  const precision = Math.max(a.precision, b.precision);
  const countTicks = (date: WrittenDate): number => {
    if (date.offset === undefined) return Math.floor(date.clock / precision);
    const ms = toEpochMs(date, zones);
    const shift = bothZoned ? 0 : getZonelessOffset({ ms, offset: date.offset }, zones);
    return Math.floor((ms + shift * MINUTE) / precision);
  };
  return Math.sign(countTicks(a) - countTicks(b));
}

export function isAfter(date: WrittenDate, moment: Moment, zones: Zones): boolean {
  return compareDates(date, toWrittenDate(moment), zones) > 0;
}

export function isBefore(date: WrittenDate, moment: Moment, zones: Zones): boolean {
  return compareDates(date, toWrittenDate(moment), zones) < 0;
}

/** Returns whether a date shows a moment, as far as its precision goes. */
export function isSameTime(date: WrittenDate, moment: Moment, zones: Zones): boolean {
  return compareDates(date, toWrittenDate(moment), zones) === 0;
}
