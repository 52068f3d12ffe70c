#pragma once

#include <rtems/score/stack.h>
