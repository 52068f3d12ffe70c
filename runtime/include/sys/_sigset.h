#pragma once

typedef unsigned long __sigset_t;
typedef __sigset_t sigset_t;
