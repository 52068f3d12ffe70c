export type { CanFrame, FrameFields } from '../../hardware/buses/can/frame.js';
export type { Channel } from './link.js';
export { CanPort, type ReceivedFrame } from './port.js';
export { slcanHandler } from './slcan.js';
export { socketcandHandler } from './socketcand.js';
