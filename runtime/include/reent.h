#pragma once

#include <sys/reent.h>

struct stat;
struct timeval;
struct tms;

__BEGIN_DECLS
int _close_r(struct _reent *, int);
int _fcntl_r(struct _reent *, int, int, int);
int _fstat_r(struct _reent *, int, struct stat *);
int _getpid_r(struct _reent *);
int _gettimeofday_r(struct _reent *, struct timeval *, void *);
int _isatty_r(struct _reent *, int);
int _link_r(struct _reent *, const char *, const char *);
off_t _lseek_r(struct _reent *, int, off_t, int);
int _open_r(struct _reent *, const char *, int, int);
ssize_t _read_r(struct _reent *, int, void *, size_t);
int _rename_r(struct _reent *, const char *, const char *);
int _stat_r(struct _reent *, const char *, struct stat *);
clock_t _times_r(struct _reent *, struct tms *);
int _unlink_r(struct _reent *, const char *);
ssize_t _write_r(struct _reent *, int, const void *, size_t);
void *_malloc_r(struct _reent *, size_t);
void *_calloc_r(struct _reent *, size_t, size_t);
void *_realloc_r(struct _reent *, void *, size_t);
void _free_r(struct _reent *, void *);
__END_DECLS
