// GCC's C++ library locks with the objects of <sys/lock.h> on RTEMS. So a std::mutex inherits priorities, and
// nothing here has to be configured.
#pragma once

#include <sys/lock.h>

class holding
{
public:
  explicit holding(_Mutex_Control &mutex) : mutex(mutex)
  {
    _Mutex_Acquire(&mutex);
  }
  ~holding()
  {
    _Mutex_Release(&mutex);
  }

private:
  _Mutex_Control &mutex;
};
