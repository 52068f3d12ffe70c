// C++ exceptions, as clang lowers them for Emscripten. It makes each call that has a handler or a clean-up
// through a function invoke_*, and then looks at __THREW__. To throw, virtems makes the innermost of those
// return.
#include <exception>
#include <new>
#include <stdlib.h>
#include <typeinfo>

#include "private.h"

/// The virtual functions that libc++abi gives every type_info.
struct __catchable_type : std::type_info {
  virtual void unused_first() const;
  virtual void unused_second() const;
  virtual bool can_catch(const std::type_info *thrown, void *&object) const;
};

namespace
{
using destructor = void *(*) (void *);

/// Lies before each thrown object.
struct alignas(16) header {
  const std::type_info *type;
  destructor destroy;
  int references;
};

/// One throw of an object. Several tasks may throw the same one through an exception_ptr.
struct flight {
  void *object;
  void *as_caught;
  flight *outer;
  int handlers;
  bool is_rethrown;
};

/// For when the heap is full, which is when bad_alloc is thrown.
struct alignas(16) spare_block {
  char bytes[112];
  bool is_taken;
} spare_blocks[8];

thread_local flight *latest;
thread_local flight *caught;
thread_local unsigned uncaught;

void *allocate(size_t size)
{
  if (void *block = aligned_alloc(alignof(header), size)) return block;
  for (spare_block &spare : spare_blocks) {
    if (size <= sizeof spare.bytes && !__atomic_exchange_n(&spare.is_taken, true, __ATOMIC_SEQ_CST))
      return &spare;
  }
  std::terminate();
}

void release(void *block)
{
  size_t index = (uintptr_t(block) - uintptr_t(spare_blocks)) / sizeof(spare_block);

  if (index < sizeof spare_blocks / sizeof(spare_block))
    spare_blocks[index].is_taken = false;
  else
    free(block);
}

header &header_of(void *object)
{
  return static_cast<header *>(object)[-1];
}

bool catches(const std::type_info *type, void *&object)
{
  return static_cast<const __catchable_type *>(type)->can_catch(header_of(object).type, object);
}

int match_handler(const std::type_info *const *types, size_t count)
{
  for (size_t index = 0; index < count; index++) {
    void *object = latest->object;

    if (types[index] && !catches(types[index], object)) continue;
    latest->as_caught = object;
    return int(uintptr_t(types[index]));
  }
  return 0;
}

[[noreturn]] void report_termination()
{
  void *object = caught ? caught->object : nullptr;
  const char *type = object ? header_of(object).type->name() : nullptr;
  bool is_standard = object && catches(&typeid(std::exception), object);

  __virtems_report_termination(type, is_standard ? static_cast<std::exception *>(object)->what() : nullptr);
}

__attribute__((constructor(101))) void install_termination_report()
{
  std::set_terminate(report_termination);
}
} // namespace

extern "C" {
extern thread_local uintptr_t __THREW__;

void __virtems_select_handler(int selector);

void *__cxa_allocate_exception(size_t size) noexcept
{
  return new (allocate(sizeof(header) + size)) header{} + 1;
}

void __cxa_free_exception(void *object) noexcept
{
  release(&header_of(object));
}

void __cxa_increment_exception_refcount(void *object) noexcept
{
  if (object) __atomic_add_fetch(&header_of(object).references, 1, __ATOMIC_SEQ_CST);
}

void __cxa_decrement_exception_refcount(void *object) noexcept
{
  if (!object || __atomic_sub_fetch(&header_of(object).references, 1, __ATOMIC_SEQ_CST) > 0) return;
  if (header_of(object).destroy) header_of(object).destroy(object);
  __cxa_free_exception(object);
}

void *__cxa_get_exception_ptr(flight *thrown) noexcept
{
  return thrown->as_caught;
}

void *__cxa_begin_catch(flight *thrown) noexcept
{
  uncaught--;
  thrown->is_rethrown = false;
  if (thrown->handlers++ == 0) {
    thrown->outer = caught;
    caught = thrown;
  }
  return thrown->as_caught;
}

void __cxa_end_catch()
{
  flight *ended = caught;

  if (--ended->handlers > 0) return;
  caught = ended->outer;
  if (ended->is_rethrown) return;
  __cxa_decrement_exception_refcount(ended->object);
  release(ended);
}

[[noreturn]] void __virtems_resume(flight *thrown)
{
  latest = thrown;
  __THREW__ = 1;
  __virtems_unwind();
  __THREW__ = 0;
  __cxa_begin_catch(thrown);
  std::terminate();
}

void __cxa_rethrow_primary_exception(void *object)
{
  if (!object) return;
  __cxa_increment_exception_refcount(object);
  uncaught++;
  __virtems_resume(new (allocate(sizeof(flight))) flight{object, object, nullptr, 0, false});
}

[[noreturn]] void __cxa_throw(void *object, std::type_info *type, destructor destroy)
{
  header_of(object) = {type, destroy, 0};
  __virtems_note_throw();
  __cxa_rethrow_primary_exception(object);
  __builtin_unreachable();
}

[[noreturn]] void __cxa_rethrow()
{
  if (!caught) std::terminate();
  caught->is_rethrown = true;
  uncaught++;
  __virtems_resume(caught);
}

[[noreturn]] void __cxa_call_unexpected(flight *thrown)
{
  __cxa_begin_catch(thrown);
  std::terminate();
}

void *__cxa_current_primary_exception() noexcept
{
  if (!caught) return nullptr;
  __cxa_increment_exception_refcount(caught->object);
  return caught->object;
}

const std::type_info *__cxa_current_exception_type() noexcept
{
  return caught ? header_of(caught->object).type : nullptr;
}

unsigned __cxa_uncaught_exceptions() noexcept
{
  return uncaught;
}

bool __cxa_uncaught_exception() noexcept
{
  return uncaught > 0;
}

/// A landing pad calls this through a function __cxa_find_matching_catch_*, with the types that it catches.
flight *__virtems_find_matching_catch(const std::type_info *const *types, size_t count)
{
  __virtems_select_handler(match_handler(types, count));
  return latest;
}

// libc++abi's archive was built without exceptions, so its own versions of these end the program.
[[noreturn]] void __cxa_bad_cast()
{
  throw std::bad_cast();
}

[[noreturn]] void __cxa_bad_typeid()
{
  throw std::bad_typeid();
}

[[noreturn]] void __cxa_throw_bad_array_new_length()
{
  throw std::bad_array_new_length();
}
}

PUBLIC void *operator new(size_t size, std::align_val_t alignment)
{
  for (;;) {
    void *block =
        size_t(alignment) > 8 ? aligned_alloc(size_t(alignment), size ? size : 1) : malloc(size ? size : 1);
    std::new_handler make_room = block ? nullptr : std::get_new_handler();

    if (block) return block;
    if (!make_room) throw std::bad_alloc();
    make_room();
  }
}

PUBLIC void *operator new(size_t size)
{
  return operator new(size, std::align_val_t(8));
}

#define WITHOUT_THROWING(form)                                                                               \
  PUBLIC void *operator form(size_t size, const std::nothrow_t &) noexcept                                   \
  try {                                                                                                      \
    return operator form(size);                                                                              \
  } catch (...) {                                                                                            \
    return nullptr;                                                                                          \
  }                                                                                                          \
  PUBLIC void *operator form(size_t size, std::align_val_t alignment, const std::nothrow_t &) noexcept       \
  try {                                                                                                      \
    return operator form(size, alignment);                                                                   \
  } catch (...) {                                                                                            \
    return nullptr;                                                                                          \
  }

WITHOUT_THROWING(new)
WITHOUT_THROWING(new[])
