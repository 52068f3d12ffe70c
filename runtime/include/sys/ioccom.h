#ifndef _SYS_IOCCOM_H_
#define _SYS_IOCCOM_H_

#include <sys/types.h>

typedef unsigned long ioctl_command_t;

#define IOCPARM_SHIFT 13
#define IOCPARM_MASK 0x1fff
#define IOCPARM_MAX 0x2000
#define IOCPARM_LEN(command) (((command) >> 16) & IOCPARM_MASK)
#define IOCBASECMD(command) ((command) & ~(IOCPARM_MASK << 16))
#define IOCGROUP(command) (((command) >> 8) & 0xff)

#define IOC_VOID 0x20000000UL
#define IOC_OUT 0x40000000UL
#define IOC_IN 0x80000000UL
#define IOC_INOUT 0xc0000000UL
#define IOC_DIRMASK 0xe0000000UL

#define _IOC(direction, group, number, bytes)                                                                \
  ((ioctl_command_t) ((direction) | ((bytes) &IOCPARM_MASK) << 16 | (group) << 8 | (number)))
#define _IO(group, number) _IOC(IOC_VOID, group, number, 0)
#define _IOWINT(group, number) _IOC(IOC_VOID, group, number, sizeof(int))
#define _IOR(group, number, type) _IOC(IOC_OUT, group, number, sizeof(type))
#define _IOW(group, number, type) _IOC(IOC_IN, group, number, sizeof(type))
#define _IOWR(group, number, type) _IOC(IOC_INOUT, group, number, sizeof(type))

#include <virtems/calls/sys/ioctl.h>

#endif
