import { struct } from '../../../struct.js';

export const statLayout = struct({
  device: 'i64',
  inode: 'i64',
  mode: 'u32',
  links: 'u16',
  uid: 'u16',
  gid: 'u16',
  deviceNumber: 'i64',
  size: 'i64',
  accessedSeconds: 'i64',
  accessedNs: 'i64',
  modifiedSeconds: 'i64',
  modifiedNs: 'i64',
  changedSeconds: 'i64',
  changedNs: 'i64',
  blockBytes: 'i32',
  blocks: 'i32',
});
