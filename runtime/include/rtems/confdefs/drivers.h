/* The table of I/O drivers. A driver's place in it is its major number. */
#pragma once

#if defined(CONFIGURE_BSP_PREREQUISITE_DRIVERS) && !defined(CONFIGURE_DISABLE_BSP_SETTINGS)
#define _CONFIGURE_BSP_DRIVERS CONFIGURE_BSP_PREREQUISITE_DRIVERS
#endif

#if defined(CONFIGURE_APPLICATION_NEEDS_IDE_DRIVER) || defined(CONFIGURE_APPLICATION_NEEDS_ATA_DRIVER)
#error "virtems has no IDE or ATA driver; give a disk image with --disk, and it is /dev/sda"
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_WATCHDOG_DRIVER
#if __has_include(<rtems/watchdogdrv.h>)
#include <rtems/watchdogdrv.h>
#else
#error "virtems has no driver for CONFIGURE_APPLICATION_NEEDS_WATCHDOG_DRIVER"
#endif
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
#include <rtems/console.h>
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_RTC_DRIVER
#if __has_include(<rtems/rtc.h>)
#include <rtems/rtc.h>
#else
#error "virtems has no driver for CONFIGURE_APPLICATION_NEEDS_RTC_DRIVER"
#endif
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_STUB_DRIVER
#include <rtems/devnull.h>
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_ZERO_DRIVER
#include <rtems/devzero.h>
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_FRAME_BUFFER_DRIVER
#if __has_include(<rtems/framebuffer.h>)
#include <rtems/framebuffer.h>
#else
#error "virtems has no driver for CONFIGURE_APPLICATION_NEEDS_FRAME_BUFFER_DRIVER"
#endif
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_LIBI2C_DRIVER
#if __has_include(<rtems/libi2c.h>)
#include <rtems/libi2c.h>
#else
#error "virtems has no driver for CONFIGURE_APPLICATION_NEEDS_LIBI2C_DRIVER"
#endif
#endif

#if defined(_CONFIGURE_BSP_DRIVERS) || defined(CONFIGURE_APPLICATION_PREREQUISITE_DRIVERS) ||                \
    defined(CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER) ||                                                   \
    defined(CONFIGURE_APPLICATION_NEEDS_RTC_DRIVER) ||                                                       \
    defined(CONFIGURE_APPLICATION_NEEDS_WATCHDOG_DRIVER) ||                                                  \
    defined(CONFIGURE_APPLICATION_NEEDS_STUB_DRIVER) || defined(CONFIGURE_APPLICATION_NEEDS_ZERO_DRIVER) ||  \
    defined(CONFIGURE_APPLICATION_NEEDS_FRAME_BUFFER_DRIVER) ||                                              \
    defined(CONFIGURE_APPLICATION_EXTRA_DRIVERS) || defined(CONFIGURE_APPLICATION_NEEDS_LIBI2C_DRIVER)
#define _CONFIGURE_HAS_DRIVERS
#endif

#if defined(_CONFIGURE_HAS_DRIVERS) || defined(CONFIGURE_APPLICATION_NEEDS_NULL_DRIVER) ||                   \
    defined(CONFIGURE_MAXIMUM_DRIVERS)

#include <rtems/ioimpl.h>

/* clang-format off */
#define NULL_DRIVER_TABLE_ENTRY {NULL, NULL, NULL, NULL, NULL, NULL}
/* clang-format on */

/* Left empty, the table is as long as its list. */
#ifndef CONFIGURE_MAXIMUM_DRIVERS
#define CONFIGURE_MAXIMUM_DRIVERS
#endif

__BEGIN_DECLS

rtems_driver_address_table _IO_Driver_address_table[CONFIGURE_MAXIMUM_DRIVERS] = {
#ifdef _CONFIGURE_BSP_DRIVERS
    _CONFIGURE_BSP_DRIVERS,
#endif
#ifdef CONFIGURE_APPLICATION_PREREQUISITE_DRIVERS
    CONFIGURE_APPLICATION_PREREQUISITE_DRIVERS,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_CONSOLE_DRIVER
    CONSOLE_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_RTC_DRIVER
    RTC_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_WATCHDOG_DRIVER
    WATCHDOG_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_STUB_DRIVER
    DEVNULL_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_ZERO_DRIVER
    DEVZERO_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_FRAME_BUFFER_DRIVER
    FRAME_BUFFER_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_EXTRA_DRIVERS
    CONFIGURE_APPLICATION_EXTRA_DRIVERS,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_LIBI2C_DRIVER
    RTEMS_LIBI2C_DRIVER_TABLE_ENTRY,
#endif
#ifdef CONFIGURE_APPLICATION_NEEDS_NULL_DRIVER
    NULL_DRIVER_TABLE_ENTRY,
#endif
};
const size_t _IO_Number_of_drivers = RTEMS_ARRAY_SIZE(_IO_Driver_address_table);

void _IO_Initialize_all_drivers(void);

__END_DECLS

RTEMS_SYSINIT_ITEM(_IO_Initialize_all_drivers, RTEMS_SYSINIT_DEVICE_DRIVERS, RTEMS_SYSINIT_ORDER_MIDDLE);

#endif
