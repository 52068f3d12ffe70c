// Constructors, containers, strings and streams.
#include "../main.h"
#include <algorithm>
#include <chrono>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <unordered_map>
#include <vector>

struct Noisy {
  const char *name;
  Noisy(const char *name) : name(name)
  {
    std::cout << "made " << name << '\n';
  }
  virtual ~Noisy()
  {
    std::cout << "destroyed " << name << std::endl;
  }
};

static Noisy first("first"), second("second");

static void run()
{
  static Noisy local("local");
  std::map<std::string, std::vector<double>> readings;
  std::istringstream input("pump 2.5 fan 1e3 pump -0.125 valve x");
  std::string name;
  std::unique_ptr<Noisy> owned(new Noisy("owned"));
  int large = 0;

  for (double value; input >> name >> value;) readings[name].push_back(value);
  for (auto &entry : readings) {
    std::sort(entry.second.begin(), entry.second.end(), std::greater<double>());
    std::cout << std::setw(8) << entry.first << std::fixed << std::setprecision(3) << ' '
              << entry.second.back() << '\n';
  }
  std::cout << bool(std::istringstream("99999999999") >> large) << ' ' << large << ' ' << std::hex << 255
            << '\n';
  std::cout << "to " + std::to_string(12) + ' ' + std::to_string(std::stod("0.5")) << '\n';
  auto start = std::chrono::steady_clock::now();
  assert(std::chrono::steady_clock::now() >= start &&
         std::chrono::system_clock::now().time_since_epoch().count() > 0);
}
