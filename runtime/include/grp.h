#ifndef _GRP_H_
#define _GRP_H_

#include <sys/types.h>

struct group {
  char *gr_name;
  char *gr_passwd;
  gid_t gr_gid;
  char **gr_mem;
};

#include <virtems/calls/grp.h>

#endif
