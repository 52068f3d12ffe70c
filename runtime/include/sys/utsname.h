#ifndef _SYS_UTSNAME_H_
#define _SYS_UTSNAME_H_

#include <sys/times.h>

#define SYS_NMLN 48

struct utsname {
  char sysname[SYS_NMLN];
  char nodename[SYS_NMLN];
  char release[SYS_NMLN];
  char version[SYS_NMLN];
  char machine[SYS_NMLN];
};

#include <virtems/calls/sys/utsname.h>

#endif
