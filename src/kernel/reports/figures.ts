import { NS_PER_SECOND, NS_PER_US } from '../../clock/clock.js';

/** To the microsecond, rounded down as RTEMS does. */
export function seconds(timeNs: number): string {
  const microseconds = Math.floor((timeNs % NS_PER_SECOND) / NS_PER_US);
  return `${Math.floor(timeNs / NS_PER_SECOND)}.${String(microseconds).padStart(6, '0')}`;
}

/** Eight columns with three decimals, rounded down. */
export function percent(part: number, whole: number): string {
  const thousandths = whole > 0 ? Math.floor((part * 100_000) / whole) : 0;
  return (thousandths / 1000).toFixed(3).padStart(8);
}
