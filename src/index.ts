/// <reference lib="es2023" preserve="true" />
/// <reference types="node" preserve="true" />
export type { BspOutside as Outside } from './drivers/plugin-types.js';
export * from './fdt/index.js';
export type { FaultOptions } from './hardware/faults.js';
export type { Drive, PinState } from './hardware/pins/pin.js';
export { hashPassword } from './shell/login/passwords.js';
export type { TargetOptions } from './system/options.js';
export * from './system/toolkit.js';
export type { LogLine } from './target/log.js';
export type { ClockMode } from './target/pacer.js';
export { connect, type ConnectOptions } from './testing/connect.js';
export type { Match, Pattern } from './testing/inbox.js';
export type { RunResult, Session, SessionOptions, WaitOptions } from './testing/session.js';
export {
  boot,
  type OpenPorts,
  type TargetClock,
  type TargetFaults,
  type TargetFiles,
  type TargetPins,
  type TargetSensors,
  type VirtualTarget,
} from './testing/virtual-target.js';
export type { CanFrame, CanPort, FrameFields, ReceivedFrame } from './transports/can/index.js';
export type { PortOptions } from './transports/ports.js';
