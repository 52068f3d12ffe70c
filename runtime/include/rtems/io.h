#pragma once

#include <rtems/rtems/status.h>

typedef rtems_status_code rtems_device_driver;
typedef uint32_t rtems_device_major_number;
typedef uint32_t rtems_device_minor_number;
typedef rtems_device_driver (*rtems_device_driver_entry)(rtems_device_major_number major,
                                                         rtems_device_minor_number minor, void *argument);

typedef struct {
  rtems_device_driver_entry initialization_entry;
  rtems_device_driver_entry open_entry;
  rtems_device_driver_entry close_entry;
  rtems_device_driver_entry read_entry;
  rtems_device_driver_entry write_entry;
  rtems_device_driver_entry control_entry;
} rtems_driver_address_table;

__BEGIN_DECLS

rtems_status_code rtems_io_register_driver(rtems_device_major_number major,
                                           const rtems_driver_address_table *driver,
                                           rtems_device_major_number *registered);
rtems_status_code rtems_io_unregister_driver(rtems_device_major_number major);
rtems_status_code rtems_io_initialize(rtems_device_major_number major, rtems_device_minor_number minor,
                                      void *argument);
rtems_status_code rtems_io_open(rtems_device_major_number major, rtems_device_minor_number minor,
                                void *argument);
rtems_status_code rtems_io_close(rtems_device_major_number major, rtems_device_minor_number minor,
                                 void *argument);
rtems_status_code rtems_io_read(rtems_device_major_number major, rtems_device_minor_number minor,
                                void *argument);
rtems_status_code rtems_io_write(rtems_device_major_number major, rtems_device_minor_number minor,
                                 void *argument);
rtems_status_code rtems_io_control(rtems_device_major_number major, rtems_device_minor_number minor,
                                   void *argument);

#include <virtems/calls/rtems/io.h>

__END_DECLS
