#include <crypt.h>
#include <string.h>

struct crypt_format crypt_md5_format = CRYPT_FORMAT_INITIALIZER(crypt_md5_r, "$1$");
struct crypt_format crypt_sha256_format = CRYPT_FORMAT_INITIALIZER(crypt_sha256_r, "$5$");
struct crypt_format crypt_sha512_format = CRYPT_FORMAT_INITIALIZER(crypt_sha512_r, "$6$");

/* The newest first. */
static struct crypt_format *formats;

void crypt_add_format(struct crypt_format *added)
{
  for (const struct crypt_format *each = formats; each; each = each->link.sle_next)
    if (each == added) return;
  added->link.sle_next = formats;
  formats = added;
}

/* As in RTEMS, the newest format takes a setting that names none. With no format, a password is its own hash.
 */
char *crypt_r(const char *password, const char *setting, struct crypt_data *data)
{
  const struct crypt_format *chosen = formats;

  while (chosen && (!chosen->magic || strncmp(setting, chosen->magic, strlen(chosen->magic)) != 0))
    chosen = chosen->link.sle_next;
  if (formats) return (chosen ?: formats)->func(password, setting, data);
  strlcpy(data->buffer, password, sizeof(data->buffer));
  return data->buffer;
}
