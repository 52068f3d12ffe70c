// libc++'s archive was built without exceptions, so its strings end the program where they should throw.
// These are linked in their place.
#include <limits>
#include <stdexcept>
#include <string>

#include "private.h"

namespace
{
template <typename Number, typename Parse>
Number parse(const char *name, const std::string &text, size_t *length, Parse parse_prefix)
{
  char *end;
  int previous = errno;

  errno = 0;
  auto value = parse_prefix(text.c_str(), &end);
  if (end == text.c_str()) throw std::invalid_argument(name);
  if (errno == ERANGE || (std::numeric_limits<Number>::is_integer && Number(value) != value))
    throw std::out_of_range(name);
  errno = previous;
  if (length) *length = end - text.c_str();
  return value;
}
} // namespace

_LIBCPP_BEGIN_NAMESPACE_STD

template class basic_string<char>;

#define INTEGER(type, name, function)                                                                        \
  type name(const string &text, size_t *length, int base)                                                    \
  {                                                                                                          \
    return parse<type>(#name, text, length,                                                                  \
                       [=](const char *start, char **end) { return function(start, end, base); });           \
  }
#define REAL(type, name, function)                                                                           \
  type name(const string &text, size_t *length)                                                              \
  {                                                                                                          \
    return parse<type>(#name, text, length, function);                                                       \
  }

INTEGER(int, stoi, strtol)
INTEGER(long, stol, strtol)
INTEGER(unsigned long, stoul, strtoul)
INTEGER(long long, stoll, strtoll)
INTEGER(unsigned long long, stoull, strtoull)
REAL(float, stof, strtof)
REAL(double, stod, strtod)
REAL(long double, stold, strtold)

_LIBCPP_END_NAMESPACE_STD
