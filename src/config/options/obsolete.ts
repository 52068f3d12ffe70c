export interface Obsolete {
  /** What to do instead. */
  readonly advice: string;
  /** RTEMS 7 does not build with it. */
  readonly refused?: boolean;
}

const ROWS: readonly (Obsolete & { readonly names: string })[] = [
  {
    names: 'ENABLE_CLASSIC_API_NOTEPADS DISABLE_CLASSIC_API_NOTEPADS DISABLE_CLASSIC_NOTEPADS',
    advice: 'task notepads were removed; use POSIX keys or thread-local storage',
  },
  {
    names: 'MAXIMUM_TASK_VARIABLES',
    advice: 'task variables were removed; use POSIX keys or thread-local storage',
  },
  { names: 'SMP_APPLICATION', advice: 'set CONFIGURE_MAXIMUM_PROCESSORS above 1 instead' },
  { names: 'MAXIMUM_FIFOS MAXIMUM_PIPES', advice: 'use CONFIGURE_IMFS_ENABLE_MKFIFO' },
  { names: 'MAXIMUM_MRSP_SEMAPHORES', advice: 'count them in CONFIGURE_MAXIMUM_SEMAPHORES' },
  {
    names: 'MAXIMUM_POSIX_MESSAGE_QUEUE_DESCRIPTORS',
    advice: 'CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES is enough',
  },
  {
    names: `MAXIMUM_POSIX_BARRIERS MAXIMUM_POSIX_CONDITION_VARIABLES MAXIMUM_POSIX_MUTEXES MAXIMUM_POSIX_RWLOCKS
      MAXIMUM_POSIX_SPINLOCKS`,
    advice: "these objects now live in the application's own memory and have no maximum; remove it",
  },
  {
    names:
      'GNAT_RTEMS MAXIMUM_ADA_TASKS MAXIMUM_FAKE_ADA_TASKS ENABLE_GO MAXIMUM_GOROUTINES MAXIMUM_GO_CHANNELS',
    advice: "count the language's threads in CONFIGURE_MAXIMUM_POSIX_THREADS",
  },
  {
    names: 'MAXIMUM_DEVICES MAXIMUM_PTYS NUMBER_OF_TERMIOS_PORTS TERMIOS_DISABLED',
    advice: 'devices and terminals need no reservation any more; remove it',
  },
  { names: 'MALLOC_STATISTICS', advice: 'the heap always keeps statistics; remove it' },
  { names: 'USE_IMFS_AS_BASE_FILESYSTEM', advice: 'IMFS is the root file system by default; remove it' },
  { names: 'FILESYSTEM_DEVFS', advice: 'IMFS holds the devices; remove it' },
  {
    names: 'HAS_OWN_INIT_TASK_TABLE',
    advice: 'use CONFIGURE_RTEMS_INIT_TASKS_TABLE and the CONFIGURE_INIT_TASK_* options',
  },
  {
    names: 'BDBUF_BUFFER_COUNT BDBUF_BUFFER_SIZE HAS_OWN_BDBUF_TABLE',
    advice: 'use CONFIGURE_BDBUF_CACHE_MEMORY_SIZE and CONFIGURE_BDBUF_BUFFER_MAX_SIZE',
    refused: true,
  },
  { names: 'HAS_OWN_DEVICE_DRIVER_TABLE', advice: 'use CONFIGURE_APPLICATION_EXTRA_DRIVERS', refused: true },
  {
    names: `HAS_OWN_CONFIGURATION_TABLE HAS_OWN_FILESYSTEM_TABLE HAS_OWN_INIT_TABLE HAS_OWN_MOUNT_TABLE
      HAS_OWN_MULTIPROCESSING_TABLE POSIX_HAS_OWN_INIT_THREAD_TABLE`,
    advice: 'set the single options, and let <rtems/confdefs.h> make the table',
    refused: true,
  },
  ...['CLOCK', 'CONSOLE', 'RTC', 'STUB', 'TIMER'].map((driver) => ({
    names: `TEST_NEEDS_${driver}_DRIVER`,
    advice: `use CONFIGURE_APPLICATION_NEEDS_${driver}_DRIVER`,
    refused: true,
  })),
];

export const obsoleteOptions: ReadonlyMap<string, Obsolete> = new Map(
  ROWS.flatMap((row) => row.names.split(/\s+/).map((name) => [`CONFIGURE_${name}`, row] as const)),
);
