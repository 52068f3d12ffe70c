#pragma once

#include <signal.h>
#include <time.h>
#include <unistd.h>

typedef uint32_t mqd_t;

struct mq_attr {
  long mq_flags;
  long mq_maxmsg;
  long mq_msgsize;
  long mq_curmsgs;
};

#include <virtems/calls/posix/mqueue.h>
