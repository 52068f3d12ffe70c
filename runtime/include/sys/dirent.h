#ifndef _SYS_DIRENT_H_
#define _SYS_DIRENT_H_

#include <sys/syslimits.h>
#include <sys/types.h>

struct dirent {
  ino_t d_fileno;
  off_t d_off;
  uint16_t d_reclen;
  uint8_t d_type;
  uint16_t d_namlen;
  char d_name[NAME_MAX + 1];
};

typedef struct _dirdesc {
  int dd_fd;
  struct dirent __entry;
} DIR;

#define d_ino d_fileno
#define MAXNAMLEN NAME_MAX

#define DT_UNKNOWN 0
#define DT_FIFO 1
#define DT_CHR 2
#define DT_DIR 4
#define DT_BLK 6
#define DT_REG 8
#define DT_LNK 10
#define DT_SOCK 12
#define DT_WHT 14
#define IFTODT(mode) (((mode) >> 12) & 15)
#define DTTOIF(type) ((type) << 12)

#endif
