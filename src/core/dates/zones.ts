import { getOrCompute } from '../../util/cache.js';

/** Reads `Z`, `+09`, `+0900` or `+09:00` as minutes. */
export function parseOffset(text: string): number {
  const match = /^([+-])(\d\d?)(?::?(\d\d))?$/.exec(text);
  if (!match) return 0;
  const minutes = Number(match[2]) * 60 + Number(match[3] ?? 0);
  return match[1] === '-' ? 0 - minutes : minutes;
}

/** How many more offsets may be found by switching the process's own zone. Beyond a few, Intl is quicker. */
let switchesLeft = 0;

/**
 * Building the first Intl formatter takes an eighth of the hook's time, so the hook does without. A library
 * must not touch its host's zone, and on Windows the zone could not be switched back.
 */
export function allowZoneSwitch(): void {
  switchesLeft = process.platform === 'win32' ? 0 : 100;
}

/** 0 also for a zone that does not exist. */
function offsetBySwitch(zone: string, ms: number): number {
  const own = process.env.TZ;
  process.env.TZ = zone;
  const offset = -Math.trunc(new Date(ms).getTimezoneOffset());
  if (own === undefined) delete process.env.TZ;
  else process.env.TZ = own;
  return offset;
}

const formatters = new Map<string, Intl.DateTimeFormat>();

/** The offset of an IANA zone at an instant. Throws a RangeError for an unknown zone. */
export function getZoneOffset(zone: string, ms: number): number {
  if (zone === 'UTC') return 0;
  const isPlace = /^(Africa|America|Asia|Australia|Europe|Pacific)\/[A-Za-z_]+$/.test(zone);
  const offset = isPlace && switchesLeft-- > 0 ? offsetBySwitch(zone, ms) : 0;
  if (offset !== 0) return offset;
  const formatter = getOrCompute(
    formatters,
    zone,
    () => new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }),
  );
  return parseOffset(/[+-]\d\d:\d\d/.exec(formatter.format(ms))?.[0] ?? 'Z');
}
