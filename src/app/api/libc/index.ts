import { call, type CallGroup } from '../../call.js';
import { asConfigured } from '../../configuration/file-systems.js';
import { Fault } from '../../fault.js';
import { groupCalls, identityCalls, userCalls } from './accounts.js';
import { environmentCalls } from './environment.js';
import { exceptionCalls } from './exceptions.js';
import { archiveCalls } from './files/archives.js';
import { modeAndTimeCalls, ownerCalls, utimeCalls, utimesCall } from './files/attributes.js';
import { descriptorCalls, fcntlCalls, ioctlCalls, vectorCalls } from './files/descriptor-calls.js';
import { directoryCalls } from './files/directories.js';
import { libioCalls, userEnvironmentCalls } from './files/libio.js';
import { makingCalls, nameCalls, realPathCall, renamingCalls } from './files/names.js';
import { statusCalls, volumeCalls } from './files/status.js';
import { heapReportCalls, heapToolCalls } from './heap-tools.js';
import { mallocCalls } from './malloc.js';
import { parseDoubleCall } from './numbers.js';
import { controlCalls, flushAtExitCall, newlibControlCalls, posixControlCalls } from './stdio/control.js';
import { formattedCalls, newlibFormattedCalls, posixFormattedCalls, wideCalls } from './stdio/formatted.js';
import { cookieCall, funopenCall, openingCalls, posixOpeningCalls } from './stdio/opening.js';
import { lineCalls, putLineCall, transferCalls } from './stdio/transfers.js';
import { errorTextCall, systemCalls, utsnameCalls } from './system.js';
import { clockCalls, resourceCalls, timeOfDayCall, timesCalls } from './time/clocks.js';
import { dateCalls, zoneCalls } from './time/dates.js';

const abortCall = call('_Noreturn void __virtems_report_abort(void)', () => {
  throw new Fault('abort was called');
});

const smashedStackCall = call('_Noreturn void __virtems_report_smashed_stack(void)', () => {
  throw new Fault('the stack protector found that a local array has overflowed');
});

/** A group is what one header declares, so the larger headers gather theirs from several files. */
const headers: CallGroup[] = [
  {
    name: 'stdio',
    title: 'Streams',
    calls: [...openingCalls, ...transferCalls, ...formattedCalls, ...controlCalls, ...renamingCalls],
  },
  {
    name: 'stdio-posix',
    title: "POSIX's streams",
    calls: [...posixOpeningCalls, ...lineCalls, ...posixFormattedCalls, ...posixControlCalls],
  },
  {
    name: 'stdio-newlib',
    title: "Newlib's streams",
    calls: [funopenCall, ...newlibFormattedCalls, ...newlibControlCalls],
  },
  wideCalls,
  mallocCalls,
  heapToolCalls,
  heapReportCalls,
  { name: 'stdlib', title: 'The environment', calls: [...environmentCalls, realPathCall] },
  fcntlCalls,
  {
    name: 'unistd',
    title: 'Files, users and the system',
    calls: [...descriptorCalls, ...nameCalls, ...ownerCalls, ...identityCalls, ...systemCalls],
  },
  ioctlCalls,
  vectorCalls,
  {
    name: 'sys/stat',
    title: 'Status of files',
    calls: [...statusCalls, ...makingCalls, ...modeAndTimeCalls],
  },
  volumeCalls,
  utimeCalls,
  directoryCalls,
  libioCalls,
  archiveCalls,
  userEnvironmentCalls,
  { name: 'time', title: 'Clocks and dates', calls: [...clockCalls, ...dateCalls] },
  { name: 'sys/time', title: 'Time in microseconds', calls: [timeOfDayCall, utimesCall] },
  timesCalls,
  resourceCalls,
  userCalls,
  groupCalls,
  utsnameCalls,
  {
    name: 'libc',
    title: "The C library's own",
    calls: [
      cookieCall,
      putLineCall,
      flushAtExitCall,
      parseDoubleCall,
      errorTextCall,
      abortCall,
      smashedStackCall,
      ...zoneCalls,
      ...exceptionCalls,
    ],
  },
];

export const groups = headers.map((group): CallGroup => ({ ...group, calls: group.calls.map(asConfigured) }));
