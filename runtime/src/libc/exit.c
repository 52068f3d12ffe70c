/* The end of the program, and what runs then. */
#include "private.h"

#include <assert.h>
#include <rtems.h>
#include <stdlib.h>
#include <unistd.h>

/* atexit has room for this many without the heap. */
#define RESERVED_HANDLERS 32

struct handler {
  struct handler *earlier;
  enum { PLAIN, WITH_ARGUMENT, WITH_STATUS } kind;
  void *function;
  void *argument;
};

static struct handler *_Atomic exit_handlers, *_Atomic quick_exit_handlers;

int __virtems_wasi_errno;

PUBLIC int *__errno(void)
{
  return &errno;
}

static int add_handler(struct handler *_Atomic *list, struct handler wanted)
{
  static struct handler reserved[RESERVED_HANDLERS];
  static _Atomic unsigned count;
  unsigned index = list == &exit_handlers ? count++ : RESERVED_HANDLERS;
  struct handler *handler = index < RESERVED_HANDLERS ? &reserved[index] : malloc(sizeof *handler);

  if (!handler) return -1;
  *handler = wanted;
  handler->earlier = __c11_atomic_exchange(list, handler, __ATOMIC_SEQ_CST);
  return 0;
}

static void run_handlers(struct handler *_Atomic *list, int status)
{
  for (struct handler *handler; (handler = *list);) {
    *list = handler->earlier;
    if (handler->kind == PLAIN)
      ((void (*)(void)) handler->function)();
    else if (handler->kind == WITH_ARGUMENT)
      ((void (*)(void *)) handler->function)(handler->argument);
    else
      ((void (*)(int, void *)) handler->function)(status, handler->argument);
  }
}

PUBLIC int atexit(void (*function)(void))
{
  return add_handler(&exit_handlers, (struct handler){.kind = PLAIN, .function = function});
}

PUBLIC int on_exit(void (*function)(int, void *), void *argument)
{
  return add_handler(&exit_handlers,
                     (struct handler){.kind = WITH_STATUS, .function = function, .argument = argument});
}

/* The compiler registers destructors with this. */
PUBLIC int __cxa_atexit(void (*function)(void *), void *argument, void *library __unused)
{
  return add_handler(&exit_handlers,
                     (struct handler){.kind = WITH_ARGUMENT, .function = function, .argument = argument});
}

PUBLIC int at_quick_exit(void (*function)(void))
{
  return add_handler(&quick_exit_handlers, (struct handler){.kind = PLAIN, .function = function});
}

PUBLIC void _exit(int status)
{
  rtems_shutdown_executive(status);
}

PUBLIC void _Exit(int status)
{
  _exit(status);
}

PUBLIC void exit(int status)
{
  run_handlers(&exit_handlers, status);
  __virtems_flush_at_exit();
  _exit(status);
}

/* To the fatal extensions it is _exit(1), as on a board. */
PUBLIC void abort(void)
{
  __virtems_run_fatal_extensions(RTEMS_FATAL_SOURCE_EXIT, EXIT_FAILURE);
  __virtems_report_abort();
}

PUBLIC void quick_exit(int status)
{
  run_handlers(&quick_exit_handlers, status);
  _exit(status);
}

PUBLIC void __assert_func(const char *file, int line, const char *function, const char *expression)
{
  rtems_assert_context context = {file, line, function, expression};

  rtems_fatal(RTEMS_FATAL_SOURCE_ASSERT, (rtems_fatal_code) &context);
}

PUBLIC void __assert(const char *file, int line, const char *expression)
{
  __assert_func(file, line, NULL, expression);
}

/* The name that the code from wasi-libc calls. */
PUBLIC void __assert_fail(const char *expression, const char *file, int line, const char *function)
{
  __assert_func(file, line, function, expression);
}

/* For -fstack-protector, with which parts of clang's support library are built too. */
PUBLIC uintptr_t __stack_chk_guard = 0xff0a0d00;

PUBLIC void __stack_chk_fail(void)
{
  __virtems_report_smashed_stack();
}

/* RTEMS has no processes, and Newlib says so in this way. */
PUBLIC int system(const char *command)
{
  if (!command) return 0;
  errno = ENOSYS;
  return -1;
}
