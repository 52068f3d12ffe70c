#include <rtems/imfs.h>
#include <rtems/untar.h>
#include <sys/stat.h>

/* The host reads the first three members. */
typedef struct reporter {
  void (*print)(const struct reporter *reporter);
  char *line;
  size_t line_size;
  const rtems_printer *printer;
} reporter;

static void print_line(const reporter *self)
{
  rtems_printf(self->printer, "untar: %s\n", self->line);
}

#define REPORTER(printer) (&(reporter){print_line, (char[256]){0}, 256, printer})

int Untar_FromMemory_Print(void *archive, size_t size, const rtems_printer *printer)
{
  rtems_printf(printer, "untar: memory at %p (%zu)\n", archive, size);
  return __virtems_untar_memory("", archive, size, REPORTER(printer));
}

int Untar_FromMemory(void *archive, size_t size)
{
  return Untar_FromMemory_Print(archive, size, NULL);
}

int Untar_FromFile_Print(const char *path, const rtems_printer *printer)
{
  int result = __virtems_untar_file(path, REPORTER(printer));

  return result < 0 ? UNTAR_FAIL : result;
}

int Untar_FromFile(const char *path)
{
  return Untar_FromFile_Print(path, NULL);
}

int rtems_tarfs_load(const char *folder, const void *archive, size_t size)
{
  struct stat status;

  if (stat(*folder ? folder : ".", &status) != 0) return -1;
  return __virtems_untar_memory(folder, archive, size, REPORTER(NULL)) == UNTAR_SUCCESSFUL ? 0 : -1;
}
