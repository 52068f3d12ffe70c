#pragma once

#include <rtems/score/object.h>
