import { PosixError } from '../../../../base/errno.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { readText, spendOn, writeText } from '../bytes.js';
import { brokenTimeAt, type FullTime } from './calendar.js';
import { tm } from './layouts.js';
import { formatTime, parseTime } from './time-text.js';
import { Zone } from './zone.js';

const lastZone = (): { zone: Zone } => ({ zone: new Zone(undefined) });

function zoneOf(app: Application): Zone {
  const last = app.part(lastZone);
  const text = app.shells.environment.get('TZ');
  if (last.zone.text !== text) last.zone = new Zone(text);
  return last.zone;
}

function give(app: Application, time: FullTime, address: number): number {
  if ((time.tm_year | 0) !== time.tm_year) throw new PosixError('EOVERFLOW');
  tm.write(app.memory, address, time);
  spendOn(app, tm.bytes);
  return address;
}

export const dateCalls = [
  call('struct tm *gmtime_r(const time_t *seconds, struct tm *result)', (app, seconds, result) =>
    give(app, { ...brokenTimeAt(app.memory.i64(seconds)), tm_isdst: 0 }, result),
  ),
  call(
    'size_t strftime(char *buffer, size_t size, const char *format, const struct tm *time)',
    (app, buffer, size, format, time) => {
      const text = formatTime(readText(app.memory, format), tm.read(app.memory, time), zoneOf(app), size);
      if (text === undefined) return 0;
      writeText(app.memory, buffer, text);
      spendOn(app, text.length);
      return text.length;
    },
  ),
  call(
    'char *strptime(const char *text, const char *format, struct tm *time)',
    (app, text, format, address) => {
      const time = tm.read(app.memory, address);
      const length = parseTime(readText(app.memory, text), readText(app.memory, format), time);
      give(app, time, address);
      return length === undefined ? 0 : text + length;
    },
  ),
];

export const zoneCalls = [
  call(
    'void __virtems_describe_zone(long *seconds_west, int *has_summer, char *standard_name, char *summer_name)',
    (app, secondsWest, hasSummer, ...names) => {
      const zone = zoneOf(app);
      app.memory.setU32(secondsWest, zone.standard.secondsWest);
      app.memory.setU32(hasSummer, Number(zone.period(true).secondsWest !== zone.standard.secondsWest));
      for (const [index, address] of names.entries())
        writeText(app.memory, address, zone.period(index > 0).name);
    },
  ),
  call('struct tm *__virtems_local_time(const time_t *seconds, struct tm *result)', (app, seconds, result) =>
    give(app, zoneOf(app).localTimeAt(app.memory.i64(seconds)), result),
  ),
  call('time_t __virtems_make_time(struct tm *time)', (app, time) => {
    const zone = zoneOf(app);
    const seconds = zone.secondsOf(tm.read(app.memory, time));
    give(app, zone.localTimeAt(seconds), time);
    return seconds;
  }),
];
