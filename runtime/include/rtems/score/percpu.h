#pragma once

#include <rtems/score/threadimpl.h>
