#pragma once

/* The stock commands that a configuration chooses from: each option's ending, and the command's name. */
// clang-format off
#define __VIRTEMS_SHELL_COMMANDS(X) \
  X(CMDLS, "cmdls") X(CMDCHOWN, "cmdchown") X(CMDCHMOD, "cmdchmod") X(JOEL, "joel") X(DATE, "date") \
  X(ECHO, "echo") X(EDIT, "edit") X(SLEEP, "sleep") X(ID, "id") X(TTY, "tty") X(WHOAMI, "whoami") \
  X(LOGOFF, "logoff") X(SETENV, "setenv") X(GETENV, "getenv") X(UNSETENV, "unsetenv") X(MDUMP, "mdump") \
  X(WDUMP, "wdump") X(LDUMP, "ldump") X(MEDIT, "medit") X(MFILL, "mfill") X(MMOVE, "mmove") X(CP, "cp") \
  X(PWD, "pwd") X(LS, "ls") X(CHDIR, "chdir") X(MKDIR, "mkdir") X(RMDIR, "rmdir") X(CHROOT, "chroot") \
  X(CHMOD, "chmod") X(CAT, "cat") X(MKRFS, "mkrfs") X(MSDOSFMT, "mkdos") X(MV, "mv") X(RM, "rm") \
  X(LN, "ln") X(MKNOD, "mknod") X(UMASK, "umask") X(LSOF, "lsof") X(MOUNT, "mount") X(UNMOUNT, "unmount") \
  X(BLKSYNC, "blksync") X(BLKSTATS, "blkstats") X(FDISK, "fdisk") X(DD, "dd") X(HEXDUMP, "hexdump") \
  X(DEBUGRFS, "debugrfs") X(DF, "df") X(MD5, "md5") X(SHUTDOWN, "shutdown") X(CPUINFO, "cpuinfo") \
  X(CPUUSE, "cpuuse") X(TOP, "top") X(STACKUSE, "stackuse") X(PERIODUSE, "perioduse") \
  X(WKSPACE_INFO, "wkspace") X(RTEMS, "rtems") X(MALLOC_INFO, "malloc") X(RTRACE, "rtrace") X(RTC, "rtc") \
  X(SPI, "spi") X(FLASHDEV, "flashdev") X(I2CDETECT, "i2cdetect") X(I2CGET, "i2cget") X(I2CSET, "i2cset")
// clang-format on

typedef struct {
  const char *name;
  int is_listed;
} __virtems_shell_choice;
