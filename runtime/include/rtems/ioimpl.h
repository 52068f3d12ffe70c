#pragma once

#include <rtems/io.h>

__BEGIN_DECLS

/* The configuration defines these, if it has drivers. */
extern const size_t _IO_Number_of_drivers;
extern rtems_driver_address_table _IO_Driver_address_table[];

__END_DECLS
