/* What the compiler calls for an atomic object that is larger than 8 bytes. One spinlock guards them all. */
#include <pthread.h>
#include <stdbool.h>
#include <string.h>

/* The compiler reserves these names, so they are given to the linker only. */
void atomic_load_any(size_t, const void *, void *, int) __asm__("__atomic_load");
void atomic_store_any(size_t, void *, const void *, int) __asm__("__atomic_store");
void atomic_exchange_any(size_t, void *, const void *, void *, int) __asm__("__atomic_exchange");
bool atomic_compare_exchange_any(size_t, void *, void *, const void *, int,
                                 int) __asm__("__atomic_compare_exchange");
bool atomic_is_lock_free_any(size_t, const void *) __asm__("__atomic_is_lock_free");

static pthread_spinlock_t large_atomics;

static void copy(void *to, const void *from, size_t size)
{
  pthread_spin_lock(&large_atomics);
  memcpy(to, from, size);
  pthread_spin_unlock(&large_atomics);
}

void atomic_load_any(size_t size, const void *object, void *value, int order __unused)
{
  copy(value, object, size);
}

void atomic_store_any(size_t size, void *object, const void *value, int order __unused)
{
  copy(object, value, size);
}

/* `value` and `previous` may be the same. */
void atomic_exchange_any(size_t size, void *object, const void *value, void *previous, int order __unused)
{
  pthread_spin_lock(&large_atomics);
  for (size_t i = 0; i < size; i++) {
    char byte = ((char *) object)[i];

    ((char *) object)[i] = ((const char *) value)[i];
    ((char *) previous)[i] = byte;
  }
  pthread_spin_unlock(&large_atomics);
}

bool atomic_compare_exchange_any(size_t size, void *object, void *expected, const void *value,
                                 int order __unused, int failure_order __unused)
{
  pthread_spin_lock(&large_atomics);
  bool is_equal = memcmp(object, expected, size) == 0;
  memcpy(is_equal ? object : expected, is_equal ? value : object, size);
  pthread_spin_unlock(&large_atomics);
  return is_equal;
}

bool atomic_is_lock_free_any(size_t size, const void *object)
{
  return size > 0 && size <= 8 && (size & (size - 1)) == 0 && (uintptr_t) object % size == 0;
}
