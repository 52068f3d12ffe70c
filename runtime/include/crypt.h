#pragma once

#include <sys/cdefs.h>
#include <sys/queue.h>
#include <sys/types.h>

__BEGIN_DECLS

struct crypt_data {
  char buffer[256];
};

struct crypt_format {
  SLIST_ENTRY(crypt_format) link;
  char *(*func)(const char *, const char *, struct crypt_data *);
  const char *magic;
};

#define CRYPT_FORMAT_INITIALIZER(func, magic)                                                                \
  {                                                                                                          \
    {NULL}, (func), (magic)                                                                                  \
  }

extern struct crypt_format crypt_md5_format, crypt_sha256_format, crypt_sha512_format;

void crypt_add_format(struct crypt_format *format);
char *crypt_r(const char *password, const char *setting, struct crypt_data *data);

#include <virtems/calls/crypt.h>

__END_DECLS
