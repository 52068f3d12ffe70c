import { struct } from '../../../struct.js';

/** `struct timeval` has the same layout, with microseconds. */
export const timespec = struct({ tv_sec: 'i64', tv_nsec: 'i32' });

export const tm = struct({
  tm_sec: 'i32',
  tm_min: 'i32',
  tm_hour: 'i32',
  tm_mday: 'i32',
  tm_mon: 'i32',
  tm_year: 'i32',
  tm_wday: 'i32',
  tm_yday: 'i32',
  tm_isdst: 'i32',
});
