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
template class basic_string<wchar_t>;
template string operator+<char, char_traits<char>, allocator<char>>(const char *, const string &);

#define INTEGER(type, name, function)                                                                        \
  PUBLIC type name(const string &text, size_t *length, int base)                                             \
  {                                                                                                          \
    return parse<type>(#name, text, length,                                                                  \
                       [=](const char *start, char **end) { return function(start, end, base); });           \
  }
#define REAL(type, name, function)                                                                           \
  PUBLIC type name(const string &text, size_t *length)                                                       \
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

// Without these, the archive's member would be linked after all, and its functions would win.
#define TO_STRING(type, format)                                                                              \
  PUBLIC string to_string(type value)                                                                        \
  {                                                                                                          \
    string text(snprintf(nullptr, 0, format, value), ' ');                                                   \
    snprintf(&text[0], text.size() + 1, format, value);                                                      \
    return text;                                                                                             \
  }

TO_STRING(int, "%d")
TO_STRING(unsigned, "%u")
TO_STRING(long, "%ld")
TO_STRING(unsigned long, "%lu")
TO_STRING(long long, "%lld")
TO_STRING(unsigned long long, "%llu")
TO_STRING(float, "%f")
TO_STRING(double, "%f")
TO_STRING(long double, "%Lf")

_LIBCPP_END_NAMESPACE_STD
