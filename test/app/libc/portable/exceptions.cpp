// Throwing through frames, catching by type, and rethrowing.
#include "../main.h"
#include <exception>
#include <stdexcept>
#include <string>
#include <typeinfo>
#include <vector>

struct Guard {
  int depth;
  ~Guard()
  {
    printf("unwound %d, %d\n", depth, std::uncaught_exception());
  }
};

struct Padding {
  long long unused = 0;
  virtual ~Padding()
  {
  }
};

struct Failure : Padding, std::runtime_error {
  Failure(const char *text) : std::runtime_error(text)
  {
  }
  ~Failure()
  {
    printf("destroyed %s\n", what());
  }
};

__attribute__((noinline)) static double dive(int depth, long long wide, float narrow)
{
  Guard guard{depth};

  if (depth == 0) throw Failure("deep");
  return dive(depth - 1, wide + 1, narrow) + wide * narrow;
}

template <typename Action> static void attempt(Action action)
{
  try {
    action();
    puts("nothing thrown");
  } catch (const std::out_of_range &) {
    puts("out of range");
  } catch (const std::invalid_argument &) {
    puts("invalid argument");
  } catch (const std::bad_alloc &) {
    puts("no memory");
  } catch (const std::bad_cast &) {
    puts("bad cast");
  } catch (const std::exception &error) {
    printf("caught %s\n", error.what());
  } catch (const char *text) {
    puts(text);
  } catch (int number) {
    printf("%d\n", number);
  } catch (...) {
    puts("something else");
  }
}

static int refuse(const void *, const void *)
{
  throw "from a callback";
}

static void run()
{
  static void *volatile block;
  volatile size_t huge = SIZE_MAX / 2;
  std::exception_ptr kept;
  Padding plain, *volatile base = &plain;
  int pair[2] = {}, total = 0;

  attempt([] { dive(3, 1, 2); });
  attempt([] { throw 2.5; });
  attempt([] { std::vector<int>(3).at(3); });
  attempt([] { std::string("abc").substr(4); });
  attempt([] { std::stoi("x"); });
  attempt([] { std::stoi("99999999999"); });
  attempt([&] { block = new char[huge]; });
  attempt([&] { assert(!(block = new (std::nothrow) char[huge])); });
  attempt([&] { (void) dynamic_cast<Failure &>(*base); });
  attempt([&] { block = bsearch(pair, pair, 2, sizeof *pair, refuse); });
  attempt([&] {
    try {
      dive(1, 1, 2);
    } catch (Padding &) {
      kept = std::current_exception();
      attempt([] { throw; });
      attempt([] { throw 7; });
      throw;
    }
  });
  attempt([&] { std::rethrow_exception(kept); });
  kept = nullptr;

  // Neither the stack nor the heap may creep.
  for (int round = 0; round < 5000; round++) {
    try {
      throw round;
    } catch (int number) {
      total += number;
    }
  }
  printf("%d\n", total);
}
