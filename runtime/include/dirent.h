#ifndef _DIRENT_H_
#define _DIRENT_H_

#include <sys/dirent.h>

__BEGIN_DECLS
int alphasort(const struct dirent **, const struct dirent **);
int versionsort(const struct dirent **, const struct dirent **);
int readdir_r(DIR *, struct dirent *, struct dirent **);
int scandir(const char *, struct dirent ***, int (*)(const struct dirent *),
            int (*)(const struct dirent **, const struct dirent **));
__END_DECLS

#include <virtems/calls/dirent.h>

#endif
