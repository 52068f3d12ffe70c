/* The I/O manager, the way from a device node to it, and the drivers that a configuration can ask for. */
#include <errno.h>
#include <rtems/bspIo.h>
#include <rtems/console.h>
#include <rtems/devnull.h>
#include <rtems/devzero.h>
#include <rtems/ioimpl.h>
#include <rtems/libio.h>
#include <string.h>

#define NUMBERS rtems_device_major_number major, rtems_device_minor_number minor

static bool drivers_are_up;

#define DIRECTIVE(verb, member)                                                                              \
  rtems_status_code rtems_io_##verb(NUMBERS, void *argument)                                                 \
  {                                                                                                          \
    if (major >= _IO_Number_of_drivers) return RTEMS_INVALID_NUMBER;                                         \
    rtems_device_driver_entry entry = _IO_Driver_address_table[major].member;                                \
    return entry ? entry(major, minor, argument) : RTEMS_SUCCESSFUL;                                         \
  }

DIRECTIVE(initialize, initialization_entry)
DIRECTIVE(open, open_entry)
DIRECTIVE(close, close_entry)
DIRECTIVE(read, read_entry)
DIRECTIVE(write, write_entry)
DIRECTIVE(control, control_entry)

void _IO_Initialize_all_drivers(void)
{
  drivers_are_up = true;
  __virtems_use_drivers(_IO_Driver_address_table, _IO_Number_of_drivers);
  for (size_t major = 0; major < _IO_Number_of_drivers; major++) rtems_io_initialize(major, 0, NULL);
}

static bool is_driver(const rtems_driver_address_table *table)
{
  return table->initialization_entry || table->open_entry;
}

/* 0 takes the first free number. */
static rtems_status_code enter_driver(rtems_device_major_number *major,
                                      const rtems_driver_address_table *driver)
{
  bool takes_any = *major == 0;

  for (; is_driver(&_IO_Driver_address_table[*major]); ++*major) {
    if (!takes_any) return RTEMS_RESOURCE_IN_USE;
    if (*major + 1 == _IO_Number_of_drivers) return RTEMS_TOO_MANY;
  }
  _IO_Driver_address_table[*major] = *driver;
  return RTEMS_SUCCESSFUL;
}

rtems_status_code rtems_io_register_driver(rtems_device_major_number major,
                                           const rtems_driver_address_table *driver,
                                           rtems_device_major_number *registered)
{
  static rtems_interrupt_lock lock;
  rtems_interrupt_lock_context context;

  if (rtems_interrupt_is_in_progress()) return RTEMS_CALLED_FROM_ISR;
  if (registered) *registered = _IO_Number_of_drivers;
  if (!registered || !driver || !is_driver(driver)) return RTEMS_INVALID_ADDRESS;
  if (major >= _IO_Number_of_drivers) return RTEMS_INVALID_NUMBER;

  rtems_interrupt_lock_acquire(&lock, &context);
  rtems_status_code status = enter_driver(&major, driver);
  rtems_interrupt_lock_release(&lock, &context);
  if (status != RTEMS_SUCCESSFUL) return status;
  *registered = major;
  return drivers_are_up ? rtems_io_initialize(major, 0, NULL) : status;
}

rtems_status_code rtems_io_unregister_driver(rtems_device_major_number major)
{
  if (rtems_interrupt_is_in_progress()) return RTEMS_CALLED_FROM_ISR;
  if (major >= _IO_Number_of_drivers) return RTEMS_UNSATISFIED;
  _IO_Driver_address_table[major] = (rtems_driver_address_table){0};
  return RTEMS_SUCCESSFUL;
}

/* The host calls these for an open node. An error's number goes back negated, in the upper half. */
#define NODE_ENTRY(verb)                                                                                     \
  __attribute__((export_name("__virtems_device_" #verb))) int64_t __virtems_device_##verb

static int64_t result_of(rtems_status_code status, int value)
{
  return rtems_status_code_to_errno(status) ? -((int64_t) errno << 32) : value;
}

NODE_ENTRY(open)(rtems_libio_t *file, NUMBERS)
{
  return result_of(rtems_io_open(major, minor, &(rtems_libio_open_close_args_t){file, file->flags, 0}), 0);
}

NODE_ENTRY(close)(rtems_libio_t *file, NUMBERS)
{
  return result_of(rtems_io_close(major, minor, &(rtems_libio_open_close_args_t){file, 0, 0}), 0);
}

#define TRANSFER_ENTRY(verb)                                                                                 \
  NODE_ENTRY(verb)(rtems_libio_t * file, NUMBERS, char *buffer, uint32_t count)                              \
  {                                                                                                          \
    rtems_libio_rw_args_t arguments = {file, file->offset, buffer, count, file->flags, 0};                   \
    rtems_status_code status = rtems_io_##verb(major, minor, &arguments);                                    \
    if (status == RTEMS_SUCCESSFUL) file->offset += arguments.bytes_moved;                                   \
    return result_of(status, (int) (arguments.bytes_moved & INT32_MAX));                                     \
  }

TRANSFER_ENTRY(read)
TRANSFER_ENTRY(write)

NODE_ENTRY(control)(rtems_libio_t *file, NUMBERS, ioctl_command_t command, void *buffer)
{
  rtems_libio_ioctl_args_t arguments = {file, command, buffer, 0};
  rtems_status_code status = rtems_io_control(major, minor, &arguments);

  return result_of(status, arguments.ioctl_return);
}

/* The target makes the nodes of these three itself. Their entries serve calls by number. */
#define DRIVER_ENTRY(name)                                                                                   \
  RTEMS_WEAK rtems_device_driver name(RTEMS_UNUSED rtems_device_major_number major,                          \
                                      RTEMS_UNUSED rtems_device_minor_number minor,                          \
                                      RTEMS_UNUSED void *argument)
#define NOTHING_TO_DO(name)                                                                                  \
  DRIVER_ENTRY(name)                                                                                         \
  {                                                                                                          \
    return RTEMS_SUCCESSFUL;                                                                                 \
  }

static rtems_device_driver take_all(rtems_libio_rw_args_t *transfer)
{
  if (transfer) transfer->bytes_moved = transfer->count;
  return RTEMS_SUCCESSFUL;
}

NOTHING_TO_DO(null_initialize)
NOTHING_TO_DO(null_open)
NOTHING_TO_DO(null_close)
NOTHING_TO_DO(null_read)
NOTHING_TO_DO(null_control)

DRIVER_ENTRY(null_write)
{
  return take_all(argument);
}

NOTHING_TO_DO(dev_zero_open)
NOTHING_TO_DO(dev_zero_close)

DRIVER_ENTRY(dev_zero_control)
{
  return RTEMS_IO_ERROR;
}

/* The second time, RTEMS finds its node's name taken. */
DRIVER_ENTRY(dev_zero_initialize)
{
  static bool done;
  bool was_done = done;

  done = true;
  return was_done ? RTEMS_TOO_MANY : RTEMS_SUCCESSFUL;
}

DRIVER_ENTRY(dev_zero_read)
{
  rtems_libio_rw_args_t *transfer = argument;

  memset(transfer->buffer, 0, transfer->count);
  return take_all(transfer);
}

DRIVER_ENTRY(dev_zero_write)
{
  return take_all(argument);
}

NOTHING_TO_DO(console_initialize)
NOTHING_TO_DO(console_open)
NOTHING_TO_DO(console_close)

DRIVER_ENTRY(console_read)
{
  rtems_libio_rw_args_t *transfer = argument;
  ssize_t count = read(STDIN_FILENO, transfer->buffer, transfer->count);

  transfer->bytes_moved = count < 0 ? 0 : (uint32_t) count;
  return count < 0 ? RTEMS_IO_ERROR : RTEMS_SUCCESSFUL;
}

DRIVER_ENTRY(console_write)
{
  rtems_libio_rw_args_t *transfer = argument;

  __virtems_console_write(transfer->buffer, transfer->count);
  return take_all(transfer);
}

DRIVER_ENTRY(console_control)
{
  rtems_libio_ioctl_args_t *request = argument;

  request->ioctl_return = ioctl(STDIN_FILENO, request->command, request->buffer);
  return request->ioctl_return < 0 ? RTEMS_INVALID_NUMBER : RTEMS_SUCCESSFUL;
}
