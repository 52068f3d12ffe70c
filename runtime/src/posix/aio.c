/* Asynchronous input and output. Each busy descriptor has a POSIX thread, up to AIO_MAX_THREADS of them. */
#include <errno.h>
#include <limits.h>
#include <rtems/posix/aio_misc.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/queue.h>
#include <sys/time.h>

#define LIO_SYNC 3
/* How long a thread waits for more work before it ends. */
#define LINGER_SECONDS 3

/* The requests of one lio_listio. Its caller counts as one of them. */
struct batch {
  int unfinished;
  struct sigevent event;
};

struct request {
  TAILQ_ENTRY(request) link;
  struct aiocb *block;
  struct batch *batch;
  int operation;
  int policy;
  struct sched_param scheduling;
  bool started;
};

static pthread_mutex_t aio_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t aio_new_request = PTHREAD_COND_INITIALIZER;
static pthread_cond_t aio_completion = PTHREAD_COND_INITIALIZER;
static TAILQ_HEAD(, request) requests = TAILQ_HEAD_INITIALIZER(requests);
static int request_count;
static int thread_count;

static int fail(int error)
{
  errno = error;
  return -1;
}

static bool is_valid_event(const struct sigevent *event)
{
  if (event->sigev_notify == SIGEV_SIGNAL) return event->sigev_signo >= 1 && event->sigev_signo <= NSIG;
  if (event->sigev_notify == SIGEV_THREAD) return event->sigev_notify_function != NULL;
  return event->sigev_notify == SIGEV_NONE;
}

static int start_thread(const pthread_attr_t *attributes, void *routine, void *argument)
{
  pthread_t thread;
  int error = pthread_create(&thread, attributes, (void *(*) (void *) ) routine, argument);

  if (error == 0 && attributes == NULL) pthread_detach(thread);
  return error;
}

/* A union sigval is passed as its one word, so the function serves as a thread's routine. */
static void announce(const struct sigevent *event)
{
  if (event->sigev_notify == SIGEV_SIGNAL) sigqueue(getpid(), event->sigev_signo, event->sigev_value);
  if (event->sigev_notify == SIGEV_THREAD)
    start_thread(event->sigev_notify_attributes, event->sigev_notify_function, event->sigev_value.sival_ptr);
}

static void leave_batch(struct batch *batch)
{
  if (batch == NULL || __atomic_sub_fetch(&batch->unfinished, 1, __ATOMIC_SEQ_CST) > 0) return;
  announce(&batch->event);
  free(batch);
}

/* Gives up the lock for a moment, since a signal's handler may ask about the request. */
static void finish(struct request *request, ssize_t result, int error)
{
  struct sigevent event = request->block->aio_sigevent;

  TAILQ_REMOVE(&requests, request, link);
  request_count--;
  request->block->return_value = result;
  request->block->error_code = error;
  pthread_mutex_unlock(&aio_lock);
  if (request->started) announce(&event);
  leave_batch(request->batch);
  free(request);
  pthread_mutex_lock(&aio_lock);
  pthread_cond_broadcast(&aio_completion);
}

static struct request *first_for(int descriptor)
{
  struct request *request = TAILQ_FIRST(&requests);

  while (request != NULL && request->block->aio_fildes != descriptor) request = TAILQ_NEXT(request, link);
  return request;
}

/* A descriptor's requests are carried out one at a time, in the order they came. */
static bool can_start(struct request *request)
{
  return !request->started && first_for(request->block->aio_fildes) == request;
}

static ssize_t carry_out(const struct request *request)
{
  const struct aiocb *block = request->block;
  void *buffer = (void *) block->aio_buf;

  pthread_setschedparam(pthread_self(), request->policy, &request->scheduling);
  if (request->operation == LIO_SYNC) return fsync(block->aio_fildes);
  if (request->operation == LIO_READ)
    return pread(block->aio_fildes, buffer, block->aio_nbytes, block->aio_offset);
  return pwrite(block->aio_fildes, buffer, block->aio_nbytes, block->aio_offset);
}

static struct timespec from_now(struct timespec duration)
{
  struct timespec time;

  clock_gettime(CLOCK_REALTIME, &time);
  timespecadd(&time, &duration, &time);
  return time;
}

static void *aio_worker(void *argument __unused)
{
  pthread_mutex_lock(&aio_lock);
  for (bool is_wanted = true;;) {
    struct request *request = TAILQ_FIRST(&requests);

    while (request != NULL && !can_start(request)) request = TAILQ_NEXT(request, link);
    if (request != NULL) {
      request->started = is_wanted = true;
      pthread_mutex_unlock(&aio_lock);
      ssize_t result = carry_out(request);
      int error = result < 0 ? errno : 0;
      pthread_mutex_lock(&aio_lock);
      finish(request, result, error);
    } else if (is_wanted) {
      struct timespec deadline = from_now((struct timespec){LINGER_SECONDS, 0});
      is_wanted = pthread_cond_timedwait(&aio_new_request, &aio_lock, &deadline) == 0;
    } else {
      thread_count--;
      pthread_mutex_unlock(&aio_lock);
      return NULL;
    }
  }
}

static int count_busy_descriptors(void)
{
  int count = 0;

  for (struct request *request = TAILQ_FIRST(&requests); request != NULL; request = TAILQ_NEXT(request, link))
    count += first_for(request->block->aio_fildes) == request;
  return count;
}

static int check(const struct aiocb *block, int operation)
{
  if (request_count >= RTEMS_AIO_MAX) return EAGAIN;
  if (block == NULL || (operation == LIO_SYNC && !is_valid_event(&block->aio_sigevent))) return EINVAL;
  int access = fcntl(block->aio_fildes, F_GETFL) & O_ACCMODE;
  if (access != O_RDWR && access != (operation == LIO_READ ? O_RDONLY : O_WRONLY)) return EBADF;
  if (operation == LIO_SYNC) return 0;
  if (block->aio_reqprio < 0 || block->aio_reqprio > AIO_PRIO_DELTA_MAX) return EINVAL;
  return block->aio_offset >= 0 && is_valid_event(&block->aio_sigevent) ? 0 : EINVAL;
}

static int submit(struct aiocb *block, int operation, struct batch *batch)
{
  int error = check(block, operation);
  struct request *request = error == 0 ? malloc(sizeof(*request)) : NULL;

  if (request == NULL) return fail(error != 0 ? error : EAGAIN);
  *request = (struct request){.block = block, .batch = batch, .operation = operation};
  pthread_getschedparam(pthread_self(), &request->policy, &request->scheduling);
  pthread_mutex_lock(&aio_lock);
  TAILQ_INSERT_TAIL(&requests, request, link);
  if (thread_count < AIO_MAX_THREADS && thread_count < count_busy_descriptors())
    thread_count += start_thread(NULL, aio_worker, NULL) == 0;
  if (thread_count == 0) {
    TAILQ_REMOVE(&requests, request, link);
    pthread_mutex_unlock(&aio_lock);
    free(request);
    return fail(EAGAIN);
  }
  request_count++;
  if (batch != NULL) __atomic_add_fetch(&batch->unfinished, 1, __ATOMIC_SEQ_CST);
  block->error_code = EINPROGRESS;
  block->return_value = 0;
  block->return_status = AIO_NOTRETURNED;
  pthread_cond_signal(&aio_new_request);
  pthread_mutex_unlock(&aio_lock);
  return 0;
}

/* Everything here is ready from the start. */
int rtems_aio_init(void)
{
  return 0;
}

int aio_read(struct aiocb *block)
{
  return submit(block, LIO_READ, NULL);
}

int aio_write(struct aiocb *block)
{
  return submit(block, LIO_WRITE, NULL);
}

int aio_fsync(int operation, struct aiocb *block)
{
  return operation == O_SYNC ? submit(block, LIO_SYNC, NULL) : fail(EINVAL);
}

int aio_error(const struct aiocb *block)
{
  return block == NULL || block->return_status == AIO_RETURNED ? fail(EINVAL) : block->error_code;
}

ssize_t aio_return(struct aiocb *block)
{
  if (block == NULL) return fail(ENOENT);
  if (block->return_status == AIO_RETURNED) return fail(EINVAL);
  block->return_status = AIO_RETURNED;
  return block->return_value;
}

int aio_cancel(int descriptor, struct aiocb *block)
{
  int result = AIO_ALLDONE;

  if (fcntl(descriptor, F_GETFD) < 0) return fail(EBADF);
  if (block != NULL && block->aio_fildes != descriptor) return fail(EINVAL);
  pthread_mutex_lock(&aio_lock);
  for (struct request *request = TAILQ_FIRST(&requests); request != NULL;) {
    bool is_meant = block != NULL ? request->block == block : request->block->aio_fildes == descriptor;

    if (is_meant && !request->started) {
      if (result == AIO_ALLDONE) result = AIO_CANCELED;
      finish(request, -1, ECANCELED);
      request = TAILQ_FIRST(&requests);
    } else {
      if (is_meant) result = AIO_NOTCANCELED;
      request = TAILQ_NEXT(request, link);
    }
  }
  pthread_mutex_unlock(&aio_lock);
  return result;
}

static int count_in_progress(const struct aiocb *const blocks[], int count)
{
  int found = 0;

  for (int i = 0; i < count; i++) found += blocks[i] != NULL && blocks[i]->error_code == EINPROGRESS;
  return found;
}

/* As on RTEMS, a request that has finished already does not end the wait for the others. */
int aio_suspend(const struct aiocb *const blocks[], int count, const struct timespec *timeout)
{
  if (blocks == NULL || count <= 0) return fail(EINVAL);
  struct timespec deadline = from_now(timeout != NULL ? *timeout : (struct timespec){0});
  int error = 0;

  pthread_mutex_lock(&aio_lock);
  int awaited = count_in_progress(blocks, count);
  while (error == 0 && awaited > 0 && count_in_progress(blocks, count) == awaited) {
    error = timeout != NULL ? pthread_cond_timedwait(&aio_completion, &aio_lock, &deadline)
                            : pthread_cond_wait(&aio_completion, &aio_lock);
  }
  pthread_mutex_unlock(&aio_lock);
  return error == 0 ? 0 : fail(EAGAIN);
}

static bool is_transfer(const struct aiocb *block)
{
  return block != NULL && (block->aio_lio_opcode == LIO_READ || block->aio_lio_opcode == LIO_WRITE);
}

int lio_listio(int mode, struct aiocb *const blocks[], int count, struct sigevent *event)
{
  bool announces = mode == LIO_NOWAIT && event != NULL;
  bool has_failed = false;

  if (blocks == NULL || (mode != LIO_WAIT && mode != LIO_NOWAIT) || (announces && !is_valid_event(event)))
    return fail(EINVAL);
  if (count < 1 || count > AIO_LISTIO_MAX || count + request_count > RTEMS_AIO_MAX) return fail(EINVAL);
  struct batch *batch = malloc(sizeof(*batch));
  if (batch == NULL) return fail(EAGAIN);
  *batch = (struct batch){1, announces ? *event : (struct sigevent){.sigev_notify = SIGEV_NONE}};
  for (int i = 0; i < count; i++) {
    if (!is_transfer(blocks[i]) || submit(blocks[i], blocks[i]->aio_lio_opcode, batch) == 0) continue;
    blocks[i]->error_code = errno;
    blocks[i]->return_value = -1;
    blocks[i]->return_status = AIO_NOTRETURNED;
    has_failed = true;
  }
  leave_batch(batch);
  for (int i = 0; mode == LIO_WAIT && i < count; i++) {
    if (!is_transfer(blocks[i])) continue;
    aio_suspend((const struct aiocb *const *) &blocks[i], 1, NULL);
    has_failed |= blocks[i]->error_code != 0;
  }
  return has_failed ? fail(EIO) : 0;
}
