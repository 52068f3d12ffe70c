/* Pipes, select and poll, shared memory and asynchronous I/O. */
#include "common.h"
#include <aio.h>
#include <poll.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/select.h>
#include <sys/stat.h>

static int ends[2];
static sem_t told;

static void *write_later(void *argument)
{
  rtems_task_wake_after(3);
  write(ends[1], "hello", 5);
  rtems_task_wake_after(3);
  close(ends[1]);
  return NULL;
}

static void pipes(void)
{
  char text[8] = "";
  fd_set reading, writing;

  begin("a pipe");
  check("make it", pipe(ends));
  FD_ZERO(&reading);
  FD_ZERO(&writing);
  FD_SET(ends[0], &reading);
  FD_SET(ends[1], &writing);
  int count = select(FD_SETSIZE, &reading, &writing, NULL, NULL);
  printf("  %d ready: reading %d, writing %d\n", count, FD_ISSET(ends[0], &reading),
         FD_ISSET(ends[1], &writing));
  pthread_detach(launch(SCHED_FIFO, 10, write_later, NULL));
  for (int i = 0; i < 2; i++) {
    FD_SET(ends[0], &reading);
    count = select(ends[0] + 1, &reading, NULL, NULL, &(struct timeval){0, 15000});
    printf("  tick %d: %d ready\n", ticks(), count);
  }
  read(ends[0], text, sizeof text);
  struct pollfd watched[] = {{ends[0], POLLIN}, {-1, POLLIN}};
  count = poll(watched, 2, -1);
  printf("  tick %d: after %s, %d ready, hung up %d\n", ticks(), text, count,
         !!(watched[0].revents & POLLHUP));
  close(ends[0]);
  poll(watched, 1, 0);
  printf("  closed: %d\n", watched[0].revents == POLLNVAL);
  check("select on it", select(ends[0] + 1, &reading, NULL, NULL, NULL));
}

static void memory(void)
{
  const int both = PROT_READ | PROT_WRITE;
  struct stat status;

  begin("shared memory");
  check("a name without a slash", shm_open("area", O_RDWR | O_CREAT, 0600));
  int one = shm_open("/area", O_RDWR | O_CREAT, 0600), other = shm_open("/area", O_RDONLY, 0);
  check("map it while it is empty", (long) mmap(NULL, 64, both, MAP_SHARED, one, 0));
  ftruncate(one, 64);
  fstat(other, &status);
  check("map it for reading only", (long) mmap(NULL, 64, PROT_READ, MAP_SHARED, one, 0));
  char *whole = mmap(NULL, 64, both, MAP_SHARED, one, 0), *half = mmap(NULL, 32, both, MAP_SHARED, other, 32);
  strcpy(whole + 32, "shared");
  char *copy = mmap(NULL, 64, both, MAP_PRIVATE, one, 0);
  close(one);
  close(other);
  check("unlink it", shm_unlink("/area"));
  half[0] = 'S';
  printf("  %d bytes: %s, and in a copy %s\n", (int) status.st_size, whole + 32, copy + 32);
  check("open it again", shm_open("/area", O_RDWR, 0));
}

static void tell(union sigval value)
{
  printf("  a thread is given %d\n", value.sival_int);
  sem_post(&told);
}

static void transfers(void)
{
  char letters[] = "abcd", found[5] = "";
  int file = open("/file", O_RDWR | O_CREAT, 0600);
  struct aiocb blocks[4], *list[4];

  begin("asynchronous I/O");
  sem_init(&told, 0, 0);
  for (int i = 0; i < 4; i++) {
    blocks[i] = (struct aiocb){file, i, &letters[3 - i], 1, 0, {SIGEV_NONE}, LIO_WRITE};
    list[i] = &blocks[i];
  }
  check("a list of four", lio_listio(LIO_WAIT, list, 4, NULL));
  blocks[0] = (struct aiocb){file, 0, found, 4, 0, {SIGEV_THREAD, 0, {25}, tell}};
  aio_read(&blocks[0]);
  aio_write(&blocks[1]);
  printf("  cancelled: %d\n", aio_cancel(file, &blocks[1]) == AIO_CANCELED);
  show("the read", aio_error(&blocks[0]));
  check("the shortest timeout lasts a tick", aio_suspend((void *) list, 1, &(struct timespec){0, 1}));
  sem_wait(&told);
  printf("  %d bytes: %s\n", (int) aio_return(&blocks[0]), found);
}

static rtems_task Init(rtems_task_argument argument)
{
  pipes();
  memory();
  transfers();
  exit(0);
}
