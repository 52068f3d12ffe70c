// Written by `npm run types` from src/index.ts. Do not edit.
import { loadProgram } from './program.cjs';

export const {
  DeviceTree,
  FdtError,
  FdtHandle,
  FdtRegistry,
  I2cBus,
  PosixError,
  RegisterMap,
  SpiBus,
  TreeNode,
  UserError,
  addChipFile,
  addQuantity,
  attachI2c,
  attachSpi,
  boot,
  connect,
  definePlugin,
  hashPassword,
  interruptOutput,
  loadBoardTree,
  mapRegisters,
  readBlob,
  registersOnSpi,
  writeBlob,
} = await (await loadProgram()).library();
