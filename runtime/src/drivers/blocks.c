/* The way from the host's cache to a block driver, and the RAM disk. */
#include "private.h"

#include <rtems/ramdisk.h>
#include <rtems/seterr.h>
#include <rtems/thread.h>
#include <string.h>

/* It is here, and not the host's, so that the two exports are linked with it. */
rtems_status_code rtems_blkdev_create(const char *path, uint32_t block_size, rtems_blkdev_bnum blocks,
                                      rtems_block_device_ioctl handler, void *data)
{
  return __virtems_add_disk(path, block_size, blocks, handler, data);
}

void rtems_blkdev_request_done(rtems_blkdev_request *request, rtems_status_code status)
{
  request->done(request, status);
}

static void wake_requester(rtems_blkdev_request *request, rtems_status_code status)
{
  request->status = status;
  rtems_binary_semaphore_post((rtems_binary_semaphore *) request->done_arg);
}

/* One block. As in RTEMS, only the call of `done` ends a request, whatever the handler returns. */
rtems_status_code EXPORTED(__virtems_block_request)(rtems_disk_device *disk,
                                                    rtems_blkdev_request_op operation,
                                                    rtems_blkdev_bnum block, void *buffer, uint32_t length)
{
  rtems_binary_semaphore done = RTEMS_BINARY_SEMAPHORE_INITIALIZER("block request");
  struct {
    rtems_blkdev_request request;
    rtems_blkdev_sg_buffer part;
  } both = {{operation, wake_requester, &done, RTEMS_RESOURCE_IN_USE, 1, rtems_task_self(), {}},
            {block, length, buffer, NULL}};

  /* RTEMS passes this one as the command itself. */
  if (operation == RTEMS_BLKDEV_REQ_SYNC)
    return disk->capabilities & RTEMS_BLKDEV_CAP_SYNC ? disk->ioctl(disk, operation, NULL) : 0;
  disk->ioctl(disk, RTEMS_BLKIO_REQUEST, &both);
  rtems_binary_semaphore_wait(&done);
  rtems_binary_semaphore_destroy(&done);
  return both.request.status;
}

int EXPORTED(__virtems_block_control)(rtems_disk_device *disk, uint32_t request, void *argument)
{
  int result = disk->ioctl(disk, request, argument);

  return result >= 0 ? result : errno ? -errno : -EIO;
}

#define REQUEST(name, request, argument, ...)                                                                \
  int rtems_disk_fd_##name(int fd, ##__VA_ARGS__)                                                            \
  {                                                                                                          \
    return ioctl(fd, RTEMS_BLKIO_##request, argument);                                                       \
  }

REQUEST(get_media_block_size, GETMEDIABLKSIZE, bytes, uint32_t *bytes)
REQUEST(get_block_size, GETBLKSIZE, bytes, uint32_t *bytes)
REQUEST(set_block_size, SETBLKSIZE, &bytes, uint32_t bytes)
REQUEST(get_block_count, GETSIZE, blocks, rtems_blkdev_bnum *blocks)
REQUEST(get_disk_device, GETDISKDEV, disk, rtems_disk_device **disk)
REQUEST(get_device_stats, GETDEVSTATS, statistics, rtems_blkdev_stats *statistics)
REQUEST(reset_device_stats, RESETDEVSTATS, NULL)
REQUEST(sync, SYNCDEV, NULL)
REQUEST(purge, PURGEDEV, NULL)

ramdisk *ramdisk_allocate(void *area, uint32_t block_size, rtems_blkdev_bnum blocks, bool trace)
{
  ramdisk *disk = malloc(sizeof *disk);

  if (!disk) return NULL;
  *disk = (ramdisk){block_size, blocks, area ? area : calloc(blocks, block_size), true, !area, trace, false};
  if (disk->area) return disk;
  free(disk);
  return NULL;
}

void ramdisk_free(ramdisk *disk)
{
  if (disk && disk->malloced) free(disk->area);
  free(disk);
}

void ramdisk_enable_free_at_delete_request(ramdisk *disk)
{
  disk->free_at_delete_request = true;
}

int ramdisk_ioctl(rtems_disk_device *device, uint32_t command, void *argument)
{
  ramdisk *disk = device->driver_data;
  rtems_blkdev_request *request = argument;

  if (command == RTEMS_BLKIO_DELETED && disk->free_at_delete_request) ramdisk_free(disk);
  if (command != RTEMS_BLKIO_REQUEST) return rtems_blkdev_ioctl(device, command, argument);
  if (request->req == RTEMS_BLKDEV_REQ_SYNC) rtems_set_errno_and_return_minus_one(EINVAL);
  for (const rtems_blkdev_sg_buffer *part = request->bufs; part < request->bufs + request->bufnum; part++) {
    char *place = (char *) disk->area + part->block * disk->block_size;

    if (request->req == RTEMS_BLKDEV_REQ_READ)
      memcpy(part->buffer, place, part->length);
    else
      memcpy(place, part->buffer, part->length);
  }
  rtems_blkdev_request_done(request, RTEMS_SUCCESSFUL);
  return 0;
}

static rtems_status_code add_ramdisk(const char *path, ramdisk *disk)
{
  if (disk &&
      rtems_blkdev_create(path, disk->block_size, disk->block_num, ramdisk_ioctl, disk) == RTEMS_SUCCESSFUL)
    return RTEMS_SUCCESSFUL;
  ramdisk_free(disk);
  return RTEMS_UNSATISFIED;
}

rtems_status_code ramdisk_register(uint32_t block_size, rtems_blkdev_bnum blocks, bool trace,
                                   const char *path)
{
  return add_ramdisk(path, ramdisk_allocate(NULL, block_size, blocks, trace));
}

/* As in RTEMS, a disk for which there is no memory is left out in silence. */
rtems_device_driver ramdisk_initialize(rtems_device_major_number major, rtems_device_minor_number minor,
                                       void *argument)
{
  char path[] = RAMDISK_DEVICE_BASE_NAME "a";

  for (size_t index = 0; index < rtems_ramdisk_configuration_size; index++, path[sizeof path - 2]++) {
    const rtems_ramdisk_config *wanted = &rtems_ramdisk_configuration[index];

    add_ramdisk(path, ramdisk_allocate(wanted->location, wanted->block_size, wanted->block_num, false));
  }
  return RTEMS_SUCCESSFUL;
}
