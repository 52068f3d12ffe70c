/* Objects and a driver that sessions use. */
#include <rtems.h>
#include <rtems/libio.h>
#include <string.h>

static rtems_device_driver dial_initialize(rtems_device_major_number major, rtems_device_minor_number minor,
                                           void *p)
{
  return rtems_io_register_name("/dev/dial", major, 3);
}

static rtems_device_driver dial_open(rtems_device_major_number major, rtems_device_minor_number minor,
                                     void *p)
{
  return RTEMS_SUCCESSFUL;
}

static rtems_device_driver dial_read(rtems_device_major_number major, rtems_device_minor_number minor,
                                     void *p)
{
  rtems_libio_rw_args_t *transfer = p;

  if (transfer->offset > 0) return RTEMS_SUCCESSFUL;
  memcpy(transfer->buffer, (char[]){'0' + minor, '\n'}, transfer->bytes_moved = 2);
  return RTEMS_SUCCESSFUL;
}

#define CONFIGURE_APPLICATION_EXTRA_DRIVERS                                                                  \
  {                                                                                                          \
    dial_initialize, dial_open, NULL, dial_read                                                              \
  }
#include "common.h"

static rtems_asr caught(rtems_signal_set signals)
{
  printf("signals %u\n", (unsigned) signals);
}

static rtems_task Init(rtems_task_argument argument)
{
  rtems_id in, out, found;
  char text[17] = "";
  size_t size;

  rtems_message_queue_create(rtems_build_name('I', 'N', 0, 0), 2, 16, 0, &in);
  rtems_message_queue_create(1, 2, 16, 0, &out);
  SHOW(rtems_message_queue_ident(NAME("IN  "), RTEMS_SEARCH_ALL_NODES, &found));
  SHOW(rtems_object_set_name(out, "OUT"));
  rtems_message_queue_send(out, "text", sizeof "text");
  rtems_message_queue_send(out, &(uint16_t){0x1b01}, 2);
  rtems_signal_catch(caught, RTEMS_DEFAULT_MODES);
  rtems_message_queue_receive(in, text, &size, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
  printf("%s, %u bytes\n", text, (unsigned) size);
  rtems_task_suspend(RTEMS_SELF);
}
