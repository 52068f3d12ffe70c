export type { Region } from './addresses.js';
export { readBlob } from './blob-reader.js';
export { writeBlob } from './blob-writer.js';
export { FdtError, type FdtErrorName } from './errors.js';
export { loadBoardTree } from './load.js';
export { FdtHandle, FdtRegistry } from './registry.js';
export { DeviceTree, type Reference, TreeNode } from './tree.js';
