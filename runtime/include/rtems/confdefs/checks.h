/* What RTEMS refuses to build. The checks on a single subject are with that subject. */
#pragma once

#if defined(CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER) +                                                      \
        defined(CONFIGURE_APPLICATION_DOES_NOT_NEED_CLOCK_DRIVER) +                                          \
        defined(CONFIGURE_APPLICATION_NEEDS_TIMER_DRIVER) !=                                                 \
    1
#error                                                                                                       \
    "Define exactly one of CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER, CONFIGURE_APPLICATION_DOES_NOT_NEED_CLOCK_DRIVER and CONFIGURE_APPLICATION_NEEDS_TIMER_DRIVER"
#endif

#if defined(CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER) +                                                    \
        defined(CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER) +                                         \
        defined(CONFIGURE_APPLICATION_NEEDS_SIMPLE_TASK_CONSOLE_DRIVER) >                                    \
    1
#error                                                                                                       \
    "Define only one of CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER, CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER and CONFIGURE_APPLICATION_NEEDS_SIMPLE_TASK_CONSOLE_DRIVER"
#endif

#if defined(CONFIGURE_APPLICATION_DISABLE_FILESYSTEM) + defined(CONFIGURE_USE_DEVFS_AS_BASE_FILESYSTEM) +    \
        defined(CONFIGURE_USE_MINIIMFS_AS_BASE_FILESYSTEM) >                                                 \
    1
#error                                                                                                       \
    "Define only one of CONFIGURE_APPLICATION_DISABLE_FILESYSTEM, CONFIGURE_USE_DEVFS_AS_BASE_FILESYSTEM and CONFIGURE_USE_MINIIMFS_AS_BASE_FILESYSTEM"
#endif

#if defined(CONFIGURE_APPLICATION_DISABLE_FILESYSTEM) &&                                                     \
    (defined(CONFIGURE_FILESYSTEM_ALL) || defined(CONFIGURE_FILESYSTEM_DOSFS) ||                             \
     defined(CONFIGURE_FILESYSTEM_FATFS) || defined(CONFIGURE_FILESYSTEM_FTPFS) ||                           \
     defined(CONFIGURE_FILESYSTEM_IMFS) || defined(CONFIGURE_FILESYSTEM_JFFS2) ||                            \
     defined(CONFIGURE_FILESYSTEM_NFS) || defined(CONFIGURE_FILESYSTEM_RFS) ||                               \
     defined(CONFIGURE_FILESYSTEM_TFTPFS))
#error "CONFIGURE_APPLICATION_DISABLE_FILESYSTEM conflicts with every CONFIGURE_FILESYSTEM_* option"
#endif

#if defined(CONFIGURE_UNLIMITED_OBJECTS) && !defined(_CONFIGURE_HAS_SPARE_MEMORY)
#error                                                                                                       \
    "CONFIGURE_UNLIMITED_OBJECTS needs CONFIGURE_UNIFIED_WORK_AREAS, CONFIGURE_EXECUTIVE_RAM_SIZE or CONFIGURE_MEMORY_OVERHEAD to grow into"
#endif

#ifdef CONFIGURE_MP_APPLICATION
#error "CONFIGURE_MP_APPLICATION needs an RTEMS that is built for several nodes"
#endif

#if defined(CONFIGURE_RECORD_EXTENSIONS_ENABLED) || defined(CONFIGURE_RECORD_INTERRUPTS_ENABLED) ||          \
    defined(CONFIGURE_RECORD_FATAL_DUMP_BASE64) || defined(CONFIGURE_RECORD_FATAL_DUMP_BASE64_ZLIB)
#pragma message("virtems records no events for CONFIGURE_RECORD_*; its trace command shows the same ones")
#endif

#ifdef CONFIGURE_EXCEPTION_TO_SIGNAL_MAPPING
#pragma message("virtems ignores CONFIGURE_EXCEPTION_TO_SIGNAL_MAPPING: a fault always halts the application")
#endif

_CONFIGURE_CHECK((CONFIGURE_MICROSECONDS_PER_TICK) > 0, "CONFIGURE_MICROSECONDS_PER_TICK must be above 0");
_CONFIGURE_CHECK((CONFIGURE_TICKS_PER_TIMESLICE) > 0, "CONFIGURE_TICKS_PER_TIMESLICE must be above 0");
_CONFIGURE_CHECK((CONFIGURE_MAXIMUM_PROCESSORS) > 0 &&
                     (CONFIGURE_MAXIMUM_PROCESSORS) <= CPU_MAXIMUM_PROCESSORS,
                 "CONFIGURE_MAXIMUM_PROCESSORS must be from 1 to 32");
_CONFIGURE_CHECK((CONFIGURE_INTERRUPT_STACK_SIZE) % CPU_INTERRUPT_STACK_ALIGNMENT == 0,
                 "CONFIGURE_INTERRUPT_STACK_SIZE must be a multiple of 32");
_CONFIGURE_CHECK((CONFIGURE_MAXIMUM_THREAD_LOCAL_STORAGE_SIZE) % RTEMS_TASK_STORAGE_ALIGNMENT == 0,
                 "CONFIGURE_MAXIMUM_THREAD_LOCAL_STORAGE_SIZE must be a multiple of 8");
_CONFIGURE_CHECK((CONFIGURE_IMFS_MEMFILE_BYTES_PER_BLOCK) >= 16 &&
                     (CONFIGURE_IMFS_MEMFILE_BYTES_PER_BLOCK) <= 1024 &&
                     _CONFIGURE_IS_POWER_OF_TWO(CONFIGURE_IMFS_MEMFILE_BYTES_PER_BLOCK),
                 "CONFIGURE_IMFS_MEMFILE_BYTES_PER_BLOCK must be a power of two from 16 to 1024");
_CONFIGURE_CHECK((CONFIGURE_RECORD_PER_PROCESSOR_ITEMS) == 0 ||
                     ((CONFIGURE_RECORD_PER_PROCESSOR_ITEMS) >= 16 &&
                      _CONFIGURE_IS_POWER_OF_TWO(CONFIGURE_RECORD_PER_PROCESSOR_ITEMS)),
                 "CONFIGURE_RECORD_PER_PROCESSOR_ITEMS must be a power of two from 16 up");

_CONFIGURE_AT_LEAST(IDLE_TASK_STACK_SIZE, MINIMUM_TASK_STACK_SIZE);
_CONFIGURE_AT_LEAST(MAXIMUM_TASKS, MINIMUM_TASKS_WITH_USER_PROVIDED_STORAGE);
_CONFIGURE_AT_LEAST(MAXIMUM_POSIX_KEY_VALUE_PAIRS, MAXIMUM_POSIX_KEYS);
