#pragma once

#include <sys/types.h>

#define WNOHANG 1
#define WUNTRACED 2

#define WEXITSTATUS(status) ((status) >> 8 & 0xff)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WTERMSIG(status) (0x7f & (status))
#define WIFEXITED(status) ((0xff & (status)) == 0)
#define WIFSTOPPED(status) ((0xff & (status)) == 0x7f)
#define WIFSIGNALED(status) (WTERMSIG(status) != 0 && WTERMSIG(status) != 0x7f)

#include <virtems/calls/posix/sys/wait.h>
