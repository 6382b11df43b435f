import { DAY } from '../dates/moment.js';
import { remembered } from '../remembered.js';

/**
 * A zone's offset from the process's own clock, set to that zone for a moment. Only the CLI may do that: a
 * library shares its process. An unknown zone reads as UTC all year, and is left to Intl, which names the fault.
 */
function readClock(zone: string, ms: number): number | undefined {
  if (!/^[A-Z][a-z]+(\/[A-Z][A-Za-z_-]+)+$/.test(zone)) return undefined;
  const own = process.env.TZ;
  process.env.TZ = zone;
  const [offset, ...others] = [ms, ms + 183 * DAY, 0].map((time) => 0 - new Date(time).getTimezoneOffset());
  if (own === undefined) delete process.env.TZ;
  else process.env.TZ = own;
  return [offset, ...others].some(Boolean) ? Math.trunc(offset ?? 0) : undefined;
}

/** Setting the clock is slow too, so beyond this many instants Intl is the quicker. */
const MOST_READINGS = 20;
const readings = new Map<string, number | undefined>();

export function offsetByClock(zone: string, ms: number): number | undefined {
  return remembered(readings, `${zone} ${ms}`, () =>
    readings.size < MOST_READINGS ? readClock(zone, ms) : undefined,
  );
}
