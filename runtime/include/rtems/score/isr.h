#pragma once

#include <rtems/score/isrlevel.h>
