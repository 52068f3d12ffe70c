#pragma once

#include <dev/can/can-queue.h>
