const KiB = 1024;
const MiB = 1024 * KiB;

/** The bounds on what users can make the target hold or read. docs/limits.md has the same table. */
export const limits = {
  // Sessions
  sessions: 2048,
  lineCharacters: 16 * KiB,
  historyLines: 100,
  historyCharacters: 64 * KiB,
  pendingInputBytes: 1 * MiB,
  allPendingInputBytes: 32 * MiB,
  pendingOutputBytes: 64 * KiB,
  unreadAnswerBytes: 4 * KiB,
  allUnreadBytes: 64 * MiB,
  commandBufferBytes: 256 * MiB,
  recordedOutputBytes: 1 * MiB,
  capturedOutputBytes: 64 * MiB,
  scriptDepth: 32,
  pipelineStages: 32,
  /** Keeps a session within the host's stack. */
  commandsAtOnce: 128,
  commandWords: 100_000,
  /** Bounds the work for each character of input. Counted repeats multiply a pattern's size. */
  patternParts: 20_000,
  aliases: 1000,
  environmentVariables: 1000,
  promptDelayMs: 1000,
  loginSeconds: 60,
  passwordRounds: 100_000,

  // Kernel
  processors: 32,
  objectsPerClass: 65_535,
  workspaceBytes: 256 * MiB,
  /** Each costs the host about 256 bytes however small it is, so together no more than the workspace. */
  kernelItems: 1_048_576,
  traceEntries: 100_000,
  logLines: 10_000,
  logLineCharacters: 1 * KiB,

  // Storage and memory
  fileSystemBytes: 256 * MiB,
  fileSystemNodes: 200_000,
  pathCharacters: 4096,
  /** Keeps the commands that descend a tree within the host's stack. */
  pathNames: 256,
  mounts: 64,
  touchedMemoryBytes: 128 * MiB,

  // Hardware
  transferBytes: 64 * KiB,
  busTraceEntries: 2000,
  canQueueFrames: 16_384,
  canBridgeClients: 64,
  simulatedSources: 1000,
  feedRows: 1_000_000,
  soundBytes: 16 * MiB,

  // Applications
  heapBlocks: 1_048_576,
  callbackDepth: 64,
  applicationTransferBytes: 1 * MiB,
  consoleInputBytes: 1 * MiB,
  waitingDiskBytes: 64 * MiB,
  canFileQueues: 64,
  handlersPerVector: 256,
  mappings: 4096,
  busyPosixObjects: 65_536,
  polledDescriptors: 1024,
  commandArgumentBytes: 4096,
  breakpoints: 100,
  watchedBytes: 64 * KiB,

  // Input files, after decompression
  inputFileBytes: 64 * MiB,
  /** Far more than any list of accounts, and little enough to read at every `ls -l`. */
  accountFileBytes: 1 * MiB,
  editedFileBytes: 2 * MiB,
  deviceTreeBytes: 16 * MiB,
  deviceTreeNodes: 50_000,
  deviceTreeProperties: 250_000,
  deviceTreeStatementTokens: 250_000,
  deviceTreeDepth: 64,
  loadedDeviceTrees: 32,
  dbcFileBytes: 32 * MiB,
  dbcEntries: 500_000,
  canLogObjectBytes: 8 * MiB,
  reportedFaults: 100,
  includeDepth: 32,
  expressionDepth: 256,
  macroExpansionTokens: 1_000_000,
} as const;
