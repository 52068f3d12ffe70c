/* Fatal errors, and the texts of statuses and errors. */
#include <errno.h>
#include <rtems.h>
#include <rtems/bspIo.h>
#include <stdio.h>

#define TEXT(name) [name] = #name
#define STATUS(name) [RTEMS_##name] = "RTEMS_" #name
#define SOURCE(name) [RTEMS_FATAL_SOURCE_##name] = "RTEMS_FATAL_SOURCE_" #name
#define CORE(name) [INTERNAL_ERROR_##name] = "INTERNAL_ERROR_" #name
/* RTEMS keeps the texts of codes that it no longer raises. */
#define RETIRED(code, name) [code] = "INTERNAL_ERROR_" #name
#define LOOK_UP(texts, index)                                                                                \
  ((size_t) (index) < RTEMS_ARRAY_SIZE(texts) && texts[index] ? texts[index] : "?")

const char *rtems_status_text(rtems_status_code status)
{
  static const char *const texts[] = {
      STATUS(SUCCESSFUL),        STATUS(TASK_EXITTED),       STATUS(MP_NOT_CONFIGURED),
      STATUS(INVALID_NAME),      STATUS(INVALID_ID),         STATUS(TOO_MANY),
      STATUS(TIMEOUT),           STATUS(OBJECT_WAS_DELETED), STATUS(INVALID_SIZE),
      STATUS(INVALID_ADDRESS),   STATUS(INVALID_NUMBER),     STATUS(NOT_DEFINED),
      STATUS(RESOURCE_IN_USE),   STATUS(UNSATISFIED),        STATUS(INCORRECT_STATE),
      STATUS(ALREADY_SUSPENDED), STATUS(ILLEGAL_ON_SELF),    STATUS(ILLEGAL_ON_REMOTE_OBJECT),
      STATUS(CALLED_FROM_ISR),   STATUS(INVALID_PRIORITY),   STATUS(INVALID_CLOCK),
      STATUS(INVALID_NODE),      STATUS(NOT_CONFIGURED),     STATUS(NOT_OWNER_OF_RESOURCE),
      STATUS(NOT_IMPLEMENTED),   STATUS(INTERNAL_ERROR),     STATUS(NO_MEMORY),
      STATUS(IO_ERROR),          STATUS(INTERRUPTED),        STATUS(PROXY_BLOCKING),
  };

  return LOOK_UP(texts, status);
}

static int errno_of(rtems_status_code status)
{
  switch (status) {
  case RTEMS_INVALID_NAME:
  case RTEMS_INVALID_CLOCK:
  case RTEMS_INVALID_NODE:
    return EINVAL;
  case RTEMS_NOT_CONFIGURED:
  case RTEMS_NOT_IMPLEMENTED:
    return ENOSYS;
  case RTEMS_TIMEOUT:
    return ETIMEDOUT;
  case RTEMS_INVALID_NUMBER:
    return EBADF;
  case RTEMS_RESOURCE_IN_USE:
    return EBUSY;
  case RTEMS_UNSATISFIED:
    return ENODEV;
  case RTEMS_NOT_OWNER_OF_RESOURCE:
    return EPERM;
  case RTEMS_NO_MEMORY:
    return ENOMEM;
  case RTEMS_INTERRUPTED:
    return EINTR;
  default:
    return (unsigned) status > RTEMS_STATUS_CODES_LAST ? EINVAL : EIO;
  }
}

int rtems_status_code_to_errno(rtems_status_code status)
{
  if (status == RTEMS_SUCCESSFUL) return 0;
  errno = errno_of(status);
  return -1;
}

const char *rtems_fatal_source_text(rtems_fatal_source source)
{
  static const char *const texts[] = {
      TEXT(INTERNAL_ERROR_CORE),
      TEXT(INTERNAL_ERROR_RTEMS_API),
      TEXT(INTERNAL_ERROR_POSIX_API),
      SOURCE(BDBUF),
      SOURCE(APPLICATION),
      SOURCE(EXIT),
      SOURCE(BSP),
      SOURCE(ASSERT),
      SOURCE(STACK_CHECKER),
      SOURCE(EXCEPTION),
      SOURCE(SMP),
      SOURCE(PANIC),
      SOURCE(INVALID_HEAP_FREE),
      SOURCE(HEAP),
      SOURCE(SPURIOUS_INTERRUPT),
  };

  return LOOK_UP(texts, source);
}

const char *rtems_internal_error_text(rtems_fatal_code code)
{
  static const char *const texts[] = {
      RETIRED(0, NO_CONFIGURATION_TABLE),
      RETIRED(1, NO_CPU_TABLE),
      RETIRED(3, WORKSPACE_ALLOCATION),
      RETIRED(4, INTERRUPT_STACK_TOO_SMALL),
      RETIRED(14, BAD_STACK_HOOK),
      RETIRED(15, BAD_ATTRIBUTES),
      RETIRED(16, IMPLEMENTATION_KEY_CREATE_INCONSISTENCY),
      RETIRED(17, IMPLEMENTATION_BLOCKING_OPERATION_CANCEL),
      RETIRED(18, THREAD_QUEUE_ENQUEUE_FROM_BAD_STATE),
      RETIRED(19, UNLIMITED_AND_MAXIMUM_IS_0),
      RETIRED(20, SHUTDOWN_WHEN_NOT_UP),
      RETIRED(21, GXX_KEY_ADD_FAILED),
      RETIRED(22, GXX_MUTEX_INIT_FAILED),
      RETIRED(26, RTEMS_INIT_TASK_ENTRY_IS_NULL),
      RETIRED(27, POSIX_INIT_THREAD_ENTRY_IS_NULL),
      RETIRED(34, LIBIO_USER_ENV_KEY_CREATE_FAILED),
      RETIRED(35, LIBIO_SEM_CREATE_FAILED),
      CORE(TOO_LITTLE_WORKSPACE),
      CORE(THREAD_EXITTED),
      CORE(INCONSISTENT_MP_INFORMATION),
      CORE(INVALID_NODE),
      CORE(NO_MPCI),
      CORE(BAD_PACKET),
      CORE(OUT_OF_PACKETS),
      CORE(OUT_OF_GLOBAL_OBJECTS),
      CORE(OUT_OF_PROXIES),
      CORE(INVALID_GLOBAL_ID),
      CORE(NO_MEMORY_FOR_HEAP),
      CORE(CPU_ISR_INSTALL_VECTOR),
      CORE(RESOURCE_IN_USE),
      CORE(THREAD_QUEUE_DEADLOCK),
      CORE(THREAD_QUEUE_ENQUEUE_STICKY_FROM_BAD_STATE),
      CORE(BAD_THREAD_DISPATCH_DISABLE_LEVEL),
      CORE(BAD_THREAD_DISPATCH_ENVIRONMENT),
      CORE(RTEMS_INIT_TASK_CREATE_FAILED),
      CORE(POSIX_INIT_THREAD_CREATE_FAILED),
      CORE(LIBIO_STDOUT_FD_OPEN_FAILED),
      CORE(LIBIO_STDERR_FD_OPEN_FAILED),
      CORE(ILLEGAL_USE_OF_FLOATING_POINT_UNIT),
      CORE(ARC4RANDOM_GETENTROPY_FAIL),
      CORE(NO_MEMORY_FOR_PER_CPU_DATA),
      CORE(TOO_LARGE_TLS_SIZE),
      CORE(RTEMS_INIT_TASK_CONSTRUCT_FAILED),
      CORE(IDLE_THREAD_CREATE_FAILED),
      CORE(NO_MEMORY_FOR_IDLE_TASK_STORAGE),
      CORE(IDLE_THREAD_STACK_TOO_SMALL),
      CORE(CANNOT_DISABLE_DATA_CACHE),
      CORE(LIBIO_STDIN_FD_OPEN_FAILED),
  };

  return LOOK_UP(texts, code);
}

/* What rtems_panic has printed, for the report. */
static char panic_text[128];

void __virtems_run_fatal_extensions(rtems_fatal_source source, rtems_fatal_code code)
{
  rtems_fatal_extension extension;

  __virtems_interrupt_disable();
  for (size_t index = 0; (extension = __virtems_fatal_extension(index)); index++)
    extension(source, false, code);
}

void _Terminate(Internal_errors_Source source, Internal_errors_t code)
{
  __virtems_run_fatal_extensions(source, code);
  __virtems_halt(source, code, rtems_fatal_source_text(source),
                 source == RTEMS_FATAL_SOURCE_PANIC ? panic_text : rtems_internal_error_text(code));
}

void _Internal_error(Internal_errors_Core_list code)
{
  _Terminate(INTERNAL_ERROR_CORE, code);
}

void rtems_fatal(rtems_fatal_source source, rtems_fatal_code code)
{
  _Terminate(source, code);
}

void rtems_fatal_error_occurred(uint32_t code)
{
  _Terminate(INTERNAL_ERROR_RTEMS_API, code);
}

void rtems_shutdown_executive(uint32_t status)
{
  _Terminate(RTEMS_FATAL_SOURCE_EXIT, status);
}

void rtems_panic(const char *format, ...)
{
  va_list arguments, again;

  va_start(arguments, format);
  va_copy(again, arguments);
  vprintk(format, arguments);
  vsnprintf(panic_text, sizeof panic_text, format, again);
  va_end(again);
  va_end(arguments);
  _Terminate(RTEMS_FATAL_SOURCE_PANIC, (uintptr_t) format);
}

void rtems_exception_frame_print(const rtems_exception_frame *frame)
{
  (void) frame;
  printk("virtems does not model the processor's registers\n");
}
