/* The default options of RTEMS's atsam and imxrt BSPs, for their drivers' sources. -D overrules each. */
#pragma once

#if !defined(__SAME70J19__) && !defined(__SAME70J20__) && !defined(__SAME70J21__) &&                         \
    !defined(__SAME70N19__) && !defined(__SAME70N20__) && !defined(__SAME70N21__) &&                         \
    !defined(__SAME70Q19__) && !defined(__SAME70Q20__) && !defined(__SAME70Q21__) &&                         \
    !defined(__SAMS70J19__) && !defined(__SAMS70J20__) && !defined(__SAMS70J21__) &&                         \
    !defined(__SAMS70N19__) && !defined(__SAMS70N20__) && !defined(__SAMS70N21__) &&                         \
    !defined(__SAMS70Q19__) && !defined(__SAMS70Q20__) && !defined(__SAMS70Q21__) &&                         \
    !defined(__SAMV71J19__) && !defined(__SAMV71J20__) && !defined(__SAMV71J21__) &&                         \
    !defined(__SAMV71N19__) && !defined(__SAMV71N20__) && !defined(__SAMV71N21__) &&                         \
    !defined(__SAMV71Q19__) && !defined(__SAMV71Q20__) && !defined(__SAMV71Q21__)
#define __SAMV71Q21__ 1
#endif

#ifndef ATSAM_MCK
#define ATSAM_MCK 123000000
#endif
#ifndef BOARD_MAINOSC
#define BOARD_MAINOSC 12000000
#endif
#ifndef ATSAM_SLOWCLOCK_USE_XTAL
#define ATSAM_SLOWCLOCK_USE_XTAL 1
#endif
#ifndef ATSAM_SDRAM_IS42S16100E_7BLI
#define ATSAM_SDRAM_IS42S16100E_7BLI 1
#endif
#ifndef ATSAM_CONSOLE_BAUD
#define ATSAM_CONSOLE_BAUD 115200
#endif
#ifndef ATSAM_CONSOLE_DEVICE_TYPE
#define ATSAM_CONSOLE_DEVICE_TYPE 0
#endif
#ifndef ATSAM_CONSOLE_DEVICE_INDEX
#define ATSAM_CONSOLE_DEVICE_INDEX 1
#endif
#ifndef ATSAM_CONSOLE_USE_INTERRUPTS
#define ATSAM_CONSOLE_USE_INTERRUPTS 1
#endif
#ifndef CPU_MIMXRT1166DVM6A_cm7
#define CPU_MIMXRT1166DVM6A_cm7 1
#endif
#ifndef IMXRT_IS_MIMXRT11xx
#define IMXRT_IS_MIMXRT11xx 1
#endif
#ifndef IMXRT_SPEEDGRADE
#define IMXRT_SPEEDGRADE '6'
#endif
