// The functions of libc++'s <thread>, <mutex>, <condition_variable>, <shared_mutex> and <future> that its
// headers only declare.
#include <__config>

#ifdef __VIRTEMS_CXX_THREADS
#include <atomic>
#include <condition_variable>
#include <future>
#include <rtems.h>
#include <shared_mutex>
#include <vector>

#include "cxx-locks.h"

extern "C" void __virtems_destroy_thread_locals(void *);

namespace
{
void require(int error, const char *what)
{
  if (error != 0) throw std::system_error(error, std::generic_category(), what);
}

_Mutex_Control *core_of(std::mutex *mutex)
{
  return &mutex->native_handle()->_Recursive._Mutex;
}

_Condition_Control *core_of(std::condition_variable *condition)
{
  return reinterpret_cast<_Condition_Control *>(&condition->native_handle()->_Queue);
}

timespec to_timespec(std::chrono::nanoseconds time)
{
  return {time.count() / std::nano::den, long(time.count() % std::nano::den)};
}

_Mutex_Control shared_pointers = _MUTEX_NAMED_INITIALIZER("shared pointers");
_Mutex_Control atomics = _MUTEX_NAMED_INITIALIZER("atomic variables");
_Condition_Control atomic_notified = _CONDITION_NAMED_INITIALIZER("an atomic variable");
std::__cxx_atomic_contention_t notifications;

struct future_errors : std::error_category {
  const char *name() const noexcept override
  {
    return "future";
  }

  std::string message(int code) const override
  {
    static const char *const texts[] = {"Future already retrieved", "Promise already satisfied",
                                        "No associated state", "Broken promise"};

    return code >= 1 && code <= 4 ? texts[code - 1] : "Unknown error";
  }
};

template <typename State> State *existing(State *state)
{
  if (!state) std::__throw_future_error(std::future_errc::no_state);
  return state;
}
} // namespace

_LIBCPP_BEGIN_NAMESPACE_STD

// Threads

thread::~thread()
{
  if (joinable()) terminate();
}

void thread::join()
{
  require(joinable() ? pthread_join(__t_, nullptr) : EINVAL, "thread::join");
  __t_ = _LIBCPP_NULL_THREAD;
}

void thread::detach()
{
  require(joinable() ? pthread_detach(__t_) : EINVAL, "thread::detach");
  __t_ = _LIBCPP_NULL_THREAD;
}

unsigned thread::hardware_concurrency() noexcept
{
  return rtems_scheduler_get_processor_maximum();
}

void this_thread::sleep_for(const chrono::nanoseconds &duration)
{
  timespec left = to_timespec(duration);

  while (duration.count() > 0 && clock_nanosleep(CLOCK_MONOTONIC, 0, &left, &left) == EINTR) continue;
}

template <>
__thread_specific_ptr<__thread_struct>::__thread_specific_ptr()
    : __key_(__virtems_library_key(__at_thread_exit))
{
}

__thread_specific_ptr<__thread_struct> &__thread_local_data()
{
  static __thread_specific_ptr<__thread_struct> data;

  return data;
}

class __thread_struct_imp
{
public:
  vector<function<void()>> at_exit;
};

__thread_struct::__thread_struct() : __p_(new __thread_struct_imp)
{
}

__thread_struct::~__thread_struct()
{
  if (!__p_->at_exit.empty()) __virtems_destroy_thread_locals(nullptr);
  for (auto &action : __p_->at_exit) action();
  delete __p_;
}

void __thread_struct::notify_all_at_thread_exit(condition_variable *condition, mutex *held)
{
  __p_->at_exit.push_back([=] {
    condition->notify_all();
    held->unlock();
  });
}

void __thread_struct::__make_ready_at_thread_exit(__assoc_sub_state *state)
{
  state->__add_shared();
  __p_->at_exit.push_back([=] {
    state->__make_ready();
    state->__release_shared();
  });
}

/// A task that std::thread did not start has none at first.
static __thread_struct &own_thread_struct()
{
  if (!__thread_local_data().get()) __thread_local_data().set_pointer(new __thread_struct);
  return *__thread_local_data().get();
}

// Mutexes

mutex::~mutex() noexcept = default;

void mutex::lock()
{
  _Mutex_Acquire(core_of(this));
}

bool mutex::try_lock() noexcept
{
  return _Mutex_Try_acquire(core_of(this)) == 0;
}

void mutex::unlock() noexcept
{
  _Mutex_Release(core_of(this));
}

recursive_mutex::recursive_mutex() : __m_()
{
}

recursive_mutex::~recursive_mutex() = default;

void recursive_mutex::lock()
{
  _Mutex_recursive_Acquire(&__m_._Recursive);
}

bool recursive_mutex::try_lock() noexcept
{
  return _Mutex_recursive_Try_acquire(&__m_._Recursive) == 0;
}

void recursive_mutex::unlock() noexcept
{
  _Mutex_recursive_Release(&__m_._Recursive);
}

// The header's timed functions settle how these two keep their state.
timed_mutex::timed_mutex() : __locked_(false)
{
}

timed_mutex::~timed_mutex() = default;

void timed_mutex::lock()
{
  unique_lock<mutex> inner(__m_);

  __cv_.wait(inner, [this] { return !std::exchange(__locked_, true); });
}

bool timed_mutex::try_lock() noexcept
{
  return try_lock_until(chrono::steady_clock::time_point::min());
}

void timed_mutex::unlock() noexcept
{
  lock_guard<mutex> inner(__m_);

  __locked_ = false;
  __cv_.notify_one();
}

recursive_timed_mutex::recursive_timed_mutex() : __count_(0)
{
}

recursive_timed_mutex::~recursive_timed_mutex() = default;

void recursive_timed_mutex::lock()
{
  unique_lock<mutex> inner(__m_);

  __cv_.wait(inner, [this] { return __count_ == 0 || __id_ == this_thread::get_id(); });
  __id_ = this_thread::get_id();
  __count_++;
}

bool recursive_timed_mutex::try_lock() noexcept
{
  return try_lock_until(chrono::steady_clock::time_point::min());
}

void recursive_timed_mutex::unlock() noexcept
{
  lock_guard<mutex> inner(__m_);

  if (--__count_ > 0) return;
  __id_.__reset();
  __cv_.notify_one();
}

// A writer marks the state, which keeps newcomers at the first gate, and waits at the second for the readers.
__shared_mutex_base::__shared_mutex_base() : __state_(0)
{
}

void __shared_mutex_base::lock()
{
  unique_lock<mutex> inner(__mut_);

  __gate1_.wait(inner, [this] { return __state_ < __write_entered_; });
  __state_ += __write_entered_;
  __gate2_.wait(inner, [this] { return __state_ == __write_entered_; });
}

bool __shared_mutex_base::try_lock()
{
  lock_guard<mutex> inner(__mut_);

  return __state_ == 0 && (__state_ = __write_entered_);
}

void __shared_mutex_base::unlock()
{
  lock_guard<mutex> inner(__mut_);

  __state_ = 0;
  __gate1_.notify_all();
}

void __shared_mutex_base::lock_shared()
{
  unique_lock<mutex> inner(__mut_);

  __gate1_.wait(inner, [this] { return __state_ < __write_entered_; });
  __state_++;
}

bool __shared_mutex_base::try_lock_shared()
{
  lock_guard<mutex> inner(__mut_);

  return __state_ < __write_entered_ && ++__state_;
}

void __shared_mutex_base::unlock_shared()
{
  lock_guard<mutex> inner(__mut_);

  if (--__state_ == __write_entered_) __gate2_.notify_one();
}

shared_timed_mutex::shared_timed_mutex() = default;

#define FORWARD(type, name)                                                                                  \
  type shared_timed_mutex::name()                                                                            \
  {                                                                                                          \
    return __base.name();                                                                                    \
  }

FORWARD(void, lock)
FORWARD(bool, try_lock)
FORWARD(void, unlock)
FORWARD(void, lock_shared)
FORWARD(bool, try_lock_shared)
FORWARD(void, unlock_shared)

/// The header takes all ones for done.
void __call_once(volatile once_flag::_State_type &state, void *argument, void (*routine)(void *))
{
  enum : once_flag::_State_type { fresh = 0, running = 1, done = ~0UL };
  static mutex lock;
  static condition_variable settled;
  auto settle = [&](once_flag::_State_type outcome) {
    lock_guard<mutex> held(lock);
    __atomic_store_n(&state, outcome, __ATOMIC_RELEASE);
    settled.notify_all();
  };

  unique_lock<mutex> held(lock);
  settled.wait(held, [&] { return state != running; });
  if (state == done) return;
  __atomic_store_n(&state, running, __ATOMIC_RELAXED);
  held.unlock();
  try {
    routine(argument);
  } catch (...) {
    settle(fresh);
    throw;
  }
  settle(done);
}

// Condition variables

condition_variable::~condition_variable() = default;

void condition_variable::notify_one() noexcept
{
  _Condition_Signal(core_of(this));
}

void condition_variable::notify_all() noexcept
{
  _Condition_Broadcast(core_of(this));
}

void condition_variable::wait(unique_lock<mutex> &held) noexcept
{
  _Condition_Wait(core_of(this), core_of(held.mutex()));
}

void condition_variable::__do_timed_wait(
    unique_lock<mutex> &held, chrono::time_point<chrono::system_clock, chrono::nanoseconds> time) noexcept
{
  timespec deadline = to_timespec(max(time.time_since_epoch(), chrono::nanoseconds::zero()));

  _Condition_Wait_timed(core_of(this), core_of(held.mutex()), &deadline);
}

void notify_all_at_thread_exit(condition_variable &condition, unique_lock<mutex> held)
{
  own_thread_struct().notify_all_at_thread_exit(&condition, held.release());
}

// Atomics. All variables share one count of notifications, and a waiter that wakes looks at its own again.

__cxx_contention_t __libcpp_atomic_monitor(void const volatile *)
{
  return __cxx_atomic_load(&notifications, memory_order_acquire);
}

__cxx_contention_t __libcpp_atomic_monitor(__cxx_atomic_contention_t const volatile *variable)
{
  return __cxx_atomic_load(variable, memory_order_acquire);
}

void __libcpp_atomic_wait(__cxx_atomic_contention_t const volatile *variable, __cxx_contention_t seen)
{
  holding lock(atomics);

  if (__libcpp_atomic_monitor(variable) == seen) _Condition_Wait(&atomic_notified, &atomics);
}

void __libcpp_atomic_wait(void const volatile *, __cxx_contention_t seen)
{
  __libcpp_atomic_wait(&notifications, seen);
}

static void notify_atomic_waiters()
{
  holding lock(atomics);

  __cxx_atomic_fetch_add(&notifications, __cxx_contention_t(1), memory_order_release);
  _Condition_Broadcast(&atomic_notified);
}

#define NOTIFIER(name, type)                                                                                 \
  void name(type const volatile *)                                                                           \
  {                                                                                                          \
    notify_atomic_waiters();                                                                                 \
  }

NOTIFIER(__cxx_atomic_notify_one, void)
NOTIFIER(__cxx_atomic_notify_all, void)
NOTIFIER(__cxx_atomic_notify_one, __cxx_atomic_contention_t)
NOTIFIER(__cxx_atomic_notify_all, __cxx_atomic_contention_t)

/// Counts the arrivals at a std::barrier.
class __barrier_algorithm_base
{
public:
  ptrdiff_t &expected;
  atomic<ptrdiff_t> arrived;
};

__barrier_algorithm_base *__construct_barrier_algorithm_base(ptrdiff_t &expected)
{
  return new __barrier_algorithm_base{expected, {0}};
}

bool __arrive_barrier_algorithm_base(__barrier_algorithm_base *barrier, uint8_t)
{
  ptrdiff_t expected = barrier->expected;

  if (++barrier->arrived < expected) return false;
  barrier->arrived = 0;
  return true;
}

void __destroy_barrier_algorithm_base(__barrier_algorithm_base *barrier)
{
  delete barrier;
}

constexpr __sp_mut::__sp_mut(void *lock) noexcept : __lx(lock)
{
}

void __sp_mut::lock() noexcept
{
  _Mutex_Acquire(static_cast<_Mutex_Control *>(__lx));
}

void __sp_mut::unlock() noexcept
{
  _Mutex_Release(static_cast<_Mutex_Control *>(__lx));
}

__sp_mut &__get_sp_mut(const void *)
{
  static __sp_mut all(&shared_pointers);

  return all;
}

// Futures

const error_category &future_category() noexcept
{
  static future_errors category;

  return category;
}

future_error::future_error(error_code code) : logic_error("std::future_error: " + code.message()), __ec_(code)
{
}

future_error::~future_error() noexcept = default;

void __assoc_sub_state::__on_zero_shared() noexcept
{
  delete this;
}

void __assoc_sub_state::__execute()
{
  __throw_future_error(future_errc::no_state);
}

void __assoc_sub_state::__make_ready()
{
  lock_guard<mutex> held(__mut_);

  __state_ |= ready;
  __cv_.notify_all();
}

#define SATISFY(signature, store, announce)                                                                  \
  void __assoc_sub_state::signature                                                                          \
  {                                                                                                          \
    lock_guard<mutex> held(__mut_);                                                                          \
    if (__has_value()) __throw_future_error(future_errc::promise_already_satisfied);                         \
    store;                                                                                                   \
    announce;                                                                                                \
  }
#define NOW (__state_ |= ready, __cv_.notify_all())
#define AT_EXIT own_thread_struct().__make_ready_at_thread_exit(this)

SATISFY(set_value(), __state_ |= __constructed, NOW)
SATISFY(set_value_at_thread_exit(), __state_ |= __constructed, AT_EXIT)
SATISFY(set_exception(exception_ptr thrown), __exception_ = thrown, NOW)
SATISFY(set_exception_at_thread_exit(exception_ptr thrown), __exception_ = thrown, AT_EXIT)

void __assoc_sub_state::__sub_wait(unique_lock<mutex> &held)
{
  if (__is_ready() || !(__state_ & deferred)) return __cv_.wait(held, [this] { return __is_ready(); });
  __state_ -= deferred;
  held.unlock();
  __execute();
}

void __assoc_sub_state::wait()
{
  unique_lock<mutex> held(__mut_);

  __sub_wait(held);
}

void __assoc_sub_state::copy()
{
  wait();
  if (__exception_) rethrow_exception(__exception_);
}

future<void>::future(__assoc_sub_state *state) : __state_(state)
{
  state->__attach_future();
}

future<void>::~future()
{
  if (__state_) __state_->__release_shared();
}

void future<void>::get()
{
  existing(__state_);
  share().get();
}

shared_future<void>::~shared_future()
{
  if (__state_) __state_->__release_shared();
}

shared_future<void> &shared_future<void>::operator=(const shared_future &other)
{
  return *this = shared_future(other);
}

promise<void>::promise() : __state_(new __assoc_sub_state)
{
}

promise<void>::~promise()
{
  if (!__state_) return;
  bool is_broken = !__state_->__has_value() && __state_->use_count() > 1;
  if (is_broken) set_exception(make_exception_ptr(future_error(future_errc::broken_promise)));
  __state_->__release_shared();
}

future<void> promise<void>::get_future()
{
  return future<void>(existing(__state_));
}

void promise<void>::set_value()
{
  existing(__state_)->set_value();
}

void promise<void>::set_value_at_thread_exit()
{
  existing(__state_)->set_value_at_thread_exit();
}

void promise<void>::set_exception(exception_ptr thrown)
{
  existing(__state_)->set_exception(thrown);
}

void promise<void>::set_exception_at_thread_exit(exception_ptr thrown)
{
  existing(__state_)->set_exception_at_thread_exit(thrown);
}

_LIBCPP_END_NAMESPACE_STD
#endif
