/* Random reads, writes and seeks on one stream, with each kind of buffer; and the streams that are no files.
 */
#include "../main.h"
#include <sys/stat.h>

static char bytes[3000];

static unsigned checksum(size_t count)
{
  unsigned sum = 0;

  while (count-- > 0) sum = sum * 31 + (unsigned char) bytes[count];
  return sum;
}

static void random_step(FILE *file)
{
  size_t count = below(below(4) ? 40 : sizeof bytes);
  int byte;

  assert(fseek(file, 0, SEEK_CUR) == 0);
  switch (below(6)) {
  case 0:
    for (size_t at = 0; at < count; at++) bytes[at] = below(20) ? below(256) : '\n';
    assert(fwrite(bytes, 1, count, file) == count);
    break;
  case 1:
    while (count-- > 0) putc(below(256), file);
    break;
  case 2:
    printf("read %u", checksum(fread(bytes, 1, count, file)));
    break;
  case 3:
    printf("line %u", fgets(bytes, count + 2, file) ? checksum(strlen(bytes)) : 0);
    break;
  case 4:
    byte = getc(file);
    printf("byte %d %d", byte, ungetc(byte, file));
    break;
  default:
    assert(fseek(file, below(5000), SEEK_SET) == 0);
  }
  printf(" at %ld, end %d\n", ftell(file), feof(file) != 0);
}

static ssize_t shout(void *cookie, const char *text, size_t size)
{
  printf("%s<%.*s>\n", (char *) cookie, (int) size, text);
  return size;
}

static void run(void)
{
  char fixed[16] = "one\ntwo,three", *grown, *line = NULL;
  size_t size = 0;
  FILE *file;

  mkdir("/tmp", 0777);
  for (int mode = 0; mode < 3; mode++) {
    file = tmpfile();
    setvbuf(file, NULL, mode, 64);
    for (int round = 0; round < 500; round++) random_step(file);
    assert(fclose(file) == 0);
  }

  file = fmemopen(fixed, strlen(fixed), "r");
  for (ssize_t length; (length = getdelim(&line, &size, line ? ',' : '\n', file)) >= 0;)
    printf("%zd [%s]\n", length, line);
  assert(fputc('x', file) == EOF && ferror(file));
  fclose(file);

  file = fmemopen(fixed, sizeof fixed, "w");
  fprintf(file, "%d apples", 12);
  fclose(file);
  puts(fixed);

  file = open_memstream(&grown, &size);
  for (int number = 0; number < 1000; number++) fprintf(file, "%d ", number);
  fclose(file);
  printf("%zu %s\n", size, grown + size - 12);

  file = fopencookie("cookie", "w", (cookie_io_functions_t){.write = shout});
  fputs("held ", file);
  fputs("back", file);
  puts("before the close");
  fclose(file);
  printf("flushed at exit");
}
