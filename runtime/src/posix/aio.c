/* Asynchronous input and output. Each busy descriptor has a POSIX thread, up to AIO_MAX_THREADS of them. */
#include <errno.h>
#include <limits.h>
#include <rtems/posix/aio_misc.h>
#include <rtems/timespec.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/queue.h>

#define LIO_SYNC 3
/* RTEMS takes more than <limits.h> promises. */
#define LONGEST_LIST 20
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
  /* Every thread was busy with another descriptor when it came. */
  bool lacks_thread;
  bool started;
};

static struct _Mutex_Control aio_lock = _MUTEX_NAMED_INITIALIZER("AIO");
static struct _Condition_Control aio_new_request = _CONDITION_NAMED_INITIALIZER("AIO request");
static struct _Condition_Control aio_completion = _CONDITION_NAMED_INITIALIZER("AIO completion");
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

static int start_thread(const pthread_attr_t *attributes, void *(*routine)(void *), void *argument)
{
  pthread_t thread;
  int error = pthread_create(&thread, attributes, routine, argument);

  if (error == 0 && attributes == NULL) pthread_detach(thread);
  return error;
}

static void *aio_notifier(void *copy)
{
  struct sigevent event = *(struct sigevent *) copy;

  free(copy);
  event.sigev_notify_function(event.sigev_value);
  return NULL;
}

static void announce(const struct sigevent *event)
{
  if (event->sigev_notify == SIGEV_SIGNAL) sigqueue(getpid(), event->sigev_signo, event->sigev_value);
  struct sigevent *copy = event->sigev_notify == SIGEV_THREAD ? malloc(sizeof(*copy)) : NULL;
  if (copy == NULL) return;
  *copy = *event;
  if (start_thread(event->sigev_notify_attributes, aio_notifier, copy) != 0) free(copy);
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
  _Mutex_Release(&aio_lock);
  if (request->started) announce(&event);
  leave_batch(request->batch);
  free(request);
  _Mutex_Acquire(&aio_lock);
  _Condition_Broadcast(&aio_completion);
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

static void *aio_worker(void *argument __unused)
{
  _Mutex_Acquire(&aio_lock);
  for (bool is_wanted = true;;) {
    struct request *request = TAILQ_FIRST(&requests);

    while (request != NULL && !can_start(request)) request = TAILQ_NEXT(request, link);
    if (request != NULL) {
      request->started = is_wanted = true;
      request->lacks_thread = false;
      _Mutex_Release(&aio_lock);
      ssize_t result = carry_out(request);
      int error = result < 0 ? errno : 0;
      _Mutex_Acquire(&aio_lock);
      finish(request, result, error);
    } else if (is_wanted) {
      rtems_interval ticks = LINGER_SECONDS * rtems_clock_get_ticks_per_second();
      is_wanted = _Condition_Wait_timed_ticks(&aio_new_request, &aio_lock, ticks) == 0;
    } else {
      thread_count--;
      _Mutex_Release(&aio_lock);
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
  _Mutex_Acquire(&aio_lock);
  TAILQ_INSERT_TAIL(&requests, request, link);
  if (thread_count < AIO_MAX_THREADS && thread_count < count_busy_descriptors())
    thread_count += start_thread(NULL, aio_worker, NULL) == 0;
  struct request *first = first_for(block->aio_fildes);
  request->lacks_thread = first == request ? thread_count < count_busy_descriptors() : first->lacks_thread;
  if (thread_count == 0) {
    TAILQ_REMOVE(&requests, request, link);
    _Mutex_Release(&aio_lock);
    free(request);
    return fail(EAGAIN);
  }
  request_count++;
  if (batch != NULL) __atomic_add_fetch(&batch->unfinished, 1, __ATOMIC_SEQ_CST);
  block->error_code = EINPROGRESS;
  block->return_value = 0;
  block->return_status = AIO_NOTRETURNED;
  _Condition_Signal(&aio_new_request);
  _Mutex_Release(&aio_lock);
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

static bool has_backlog(void)
{
  struct request *request = TAILQ_FIRST(&requests);

  while (request != NULL && !request->lacks_thread) request = TAILQ_NEXT(request, link);
  return request != NULL;
}

int aio_cancel(int descriptor, struct aiocb *block)
{
  int result = AIO_ALLDONE;

  if (fcntl(descriptor, F_GETFD) < 0) return fail(EBADF);
  if (block != NULL && block->aio_fildes != descriptor) return fail(EINVAL);
  _Mutex_Acquire(&aio_lock);
  /* RTEMS objects to an unknown request only while others are waiting for a thread. */
  if (block != NULL && first_for(descriptor) == NULL && has_backlog()) result = fail(EINVAL);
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
  _Mutex_Release(&aio_lock);
  return result;
}

static int count_in_progress(const struct aiocb *const blocks[], int count)
{
  int found = 0;

  for (int i = 0; i < count; i++) found += blocks[i] != NULL && blocks[i]->error_code == EINPROGRESS;
  return found;
}

/* As on RTEMS, a request that has finished already does not end the wait, and a timeout of zero is none. */
int aio_suspend(const struct aiocb *const blocks[], int count, const struct timespec *timeout)
{
  if (blocks == NULL || count <= 0) return fail(EINVAL);
  rtems_interval ticks = timeout != NULL ? rtems_timespec_to_ticks(timeout) : 0;
  rtems_interval end = rtems_clock_tick_later(ticks);
  int error = 0;

  _Mutex_Acquire(&aio_lock);
  int awaited = count_in_progress(blocks, count);
  while (error == 0 && awaited > 0 && count_in_progress(blocks, count) == awaited) {
    int32_t left = ticks == 0 ? 0 : end - rtems_clock_get_ticks_since_boot();

    error =
        ticks != 0 && left <= 0 ? ETIMEDOUT : _Condition_Wait_timed_ticks(&aio_completion, &aio_lock, left);
  }
  _Mutex_Release(&aio_lock);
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
  if (count < 1 || count > LONGEST_LIST || count + request_count > RTEMS_AIO_MAX) return fail(EINVAL);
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
