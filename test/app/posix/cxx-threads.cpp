// The C++ library's threads, locks and futures, with no key configured for them.
#include <atomic>
#include <condition_variable>
#include <cstdio>
#include <future>
#include <rtems.h>
#include <shared_mutex>
#include <thread>
#include <vector>

using namespace std::chrono_literals;

struct Noisy {
  const char *name;
  ~Noisy()
  {
    printf("  %s is destroyed\n", name);
  }
};

static int slow_value()
{
  puts("  the static variable is initialized");
  std::this_thread::sleep_for(20ms);
  return 7;
}

static void threads()
{
  std::mutex lock;
  std::vector<std::thread> workers;
  int sum = 0;

  for (int i = 0; i < 3; i++) {
    workers.emplace_back([&] {
      static int value = slow_value();
      std::lock_guard<std::mutex> held(lock);
      int before = sum;
      std::this_thread::yield();
      sum = before + value;
    });
  }
  for (auto &worker : workers) worker.join();
  printf("the sum is %d\n", sum);
  try {
    workers[0].join();
  } catch (const std::system_error &error) {
    printf("a second join is invalid: %d\n", error.code() == std::errc::invalid_argument);
  }
  std::thread([] { thread_local Noisy own{"a thread's own variable"}; }).join();
}

static void conditions()
{
  std::mutex lock;
  std::condition_variable changed;
  bool ready = false;
  std::unique_lock<std::mutex> held(lock);

  rtems_task_wake_after(1);
  rtems_interval start = rtems_clock_get_ticks_since_boot();
  bool in_time = changed.wait_for(held, 25ms, [&] { return ready; });
  printf("in time: %d, after %u ticks\n", in_time, unsigned(rtems_clock_get_ticks_since_boot() - start));
  std::thread other([&] {
    std::unique_lock<std::mutex> held(lock);
    ready = true;
    std::notify_all_at_thread_exit(changed, std::move(held));
  });
  printf("in time: %d\n", changed.wait_for(held, 1s, [&] { return ready; }));
  other.join();
}

static void other_locks()
{
  std::shared_timed_mutex shared;
  std::timed_mutex timed;
  std::recursive_timed_mutex nested;
  std::once_flag once;

  shared.lock_shared();
  timed.lock();
  nested.lock();
  printf("locked again: %d\n", nested.try_lock());
  std::thread([&] {
    printf("read %d", shared.try_lock_shared());
    shared.unlock_shared();
    printf(", write %d, timed %d, nested %d\n", shared.try_lock_for(15ms), timed.try_lock_for(15ms),
           nested.try_lock());
  }).join();
  for (int i = 0; i < 3; i++) {
    try {
      std::call_once(once, [&] { i == 0 ? throw i : void(printf("once, at attempt %d\n", i)); });
    } catch (int) {
    }
  }
}

static void futures()
{
  printf("async gives %d\n", std::async(std::launch::async, [] { return 42; }).get());
  std::async(std::launch::deferred, [] { puts("deferred work runs"); }).get();
  std::future<void> abandoned = std::promise<void>().get_future();
  try {
    abandoned.get();
  } catch (const std::future_error &error) {
    puts(error.what());
  }
  try {
    std::async(std::launch::async, []() -> int { throw std::runtime_error("thrown over there"); }).get();
  } catch (const std::exception &error) {
    puts(error.what());
  }
}

static void large_atomics()
{
  struct triple {
    int first, second, third;
  };
  std::atomic<triple> shared({1, 2, 3});
  triple seen = shared.exchange({4, 5, 6});
  bool was_stale = !shared.compare_exchange_strong(seen, {0, 0, 0});

  shared.compare_exchange_strong(seen, {7, 8, 9});
  printf("stale %d, then %d, lock-free %d\n", was_stale, shared.load().third, shared.is_lock_free());
}

extern "C" void *POSIX_Init(void *)
{
  threads();
  conditions();
  other_locks();
  futures();
  large_atomics();
  exit(0);
}

#define CONFIGURE_APPLICATION_NEEDS_CLOCK_DRIVER
#define CONFIGURE_APPLICATION_NEEDS_SIMPLE_CONSOLE_DRIVER
#define CONFIGURE_MAXIMUM_POSIX_THREADS 4
#define CONFIGURE_POSIX_INIT_THREAD_TABLE
#define CONFIGURE_INIT
#include <rtems/confdefs.h>
