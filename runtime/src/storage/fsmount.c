#include <errno.h>
#include <rtems/fsmount.h>
#include <stdio.h>
#include <string.h>

static rtems_fstab_conditions attempt(const rtems_fstab_entry *entry)
{
  if (rtems_mkdir(entry->target, 0777) != 0) return RTEMS_FSTAB_ERROR_MOUNT_POINT;
  return mount(entry->source, entry->target, entry->type, entry->options, NULL) == 0
             ? RTEMS_FSTAB_OK
             : RTEMS_FSTAB_ERROR_MOUNT;
}

static void report(const rtems_fstab_entry *entry, rtems_fstab_conditions outcome)
{
  const char *reason = strerror(errno);

  if (outcome == RTEMS_FSTAB_ERROR_MOUNT_POINT)
    printf("fsmount: creation of mount point \"%s\" ", entry->target);
  else
    printf("fsmount: mounting of \"%s\" to \"%s\" ", entry->source, entry->target);
  if (outcome == RTEMS_FSTAB_OK)
    puts("succeeded");
  else
    printf("failed: %s\n", reason);
}

int rtems_fsmount(const rtems_fstab_entry *table, size_t count, size_t *stopped_at)
{
  size_t index = 0;
  int result = 0;

  for (; index < count; index++) {
    rtems_fstab_conditions outcome = attempt(&table[index]);

    if (outcome & table[index].report_reasons) report(&table[index], outcome);
    if (outcome & table[index].abort_reasons) {
      result = outcome == RTEMS_FSTAB_OK ? 0 : -1;
      break;
    }
  }
  if (stopped_at != NULL) *stopped_at = index;
  return result;
}
