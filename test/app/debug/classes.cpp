// C++ names, classes and containers.
#include "../../support/setup.h"
#include <array>
#include <atomic>
#include <string>
#include <vector>

namespace plant
{
enum class State { idle, running };

struct Part {
  int serial = 7;
};

class Pump : public Part
{
public:
  static int made;

  Pump()
  {
    made++;
  }
  virtual void start(int speed);

private:
  State state = State::idle;
  std::vector<int> speeds{1, 2};
};

int Pump::made;

void Pump::start(int speed)
{
  state = State::running;
  speeds.push_back(speed);
}

Pump pump;
Pump &chosen = pump;
} // namespace plant

namespace
{
std::string brief = "short";
std::string lengthy = "too long to lie in the object itself";
std::array<float, 2> gains{0.5f, 2};
std::atomic<int> turns{3};
} // namespace

static rtems_task Init(rtems_task_argument)
{
  for (;;) {
    rtems_task_wake_after(5);
    plant::chosen.start(++turns * gains[1]);
  }
}
