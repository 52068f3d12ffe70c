// What the compiler calls for static and thread-local variables that have constructors and destructors.
#include <pthread.h>
#include <stdlib.h>

#include "cxx-locks.h"

namespace
{
struct guard {
  /// The compiler tests this by itself.
  bool is_done;
  bool is_running;
};

struct pending_destructor {
  void (*destroy)(void *);
  void *object;
  pending_destructor *earlier;
};

_Mutex_Control guards = _MUTEX_NAMED_INITIALIZER("static variables");
_Condition_Control guard_released = _CONDITION_NAMED_INITIALIZER("a static variable");
thread_local pending_destructor *destructors;

void release(guard *variable, bool is_done)
{
  holding lock(guards);

  variable->is_running = false;
  __atomic_store_n(&variable->is_done, is_done, __ATOMIC_RELEASE);
  _Condition_Broadcast(&guard_released);
}
} // namespace

extern "C" {
int __cxa_guard_acquire(guard *variable)
{
  holding lock(guards);

  while (variable->is_running) _Condition_Wait(&guard_released, &guards);
  return variable->is_running = !variable->is_done;
}

void __cxa_guard_release(guard *variable)
{
  release(variable, true);
}

void __cxa_guard_abort(guard *variable)
{
  release(variable, false);
}

void __virtems_destroy_thread_locals(void *)
{
  while (pending_destructor *newest = destructors) {
    destructors = newest->earlier;
    newest->destroy(newest->object);
    free(newest);
  }
}

int __cxa_thread_atexit(void (*destroy)(void *), void *object, void *)
{
  static pthread_key_t key = __virtems_library_key(__virtems_destroy_thread_locals);
  auto newest = static_cast<pending_destructor *>(malloc(sizeof(pending_destructor)));

  if (!newest) return -1;
  *newest = {destroy, object, destructors};
  destructors = newest;
  return pthread_setspecific(key, newest);
}
}
