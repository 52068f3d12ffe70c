/* Listings of directories, and walks through trees of them. */
#include "private.h"

#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

PUBLIC int alphasort(const struct dirent **a, const struct dirent **b)
{
  return strcmp((*a)->d_name, (*b)->d_name);
}

PUBLIC int versionsort(const struct dirent **a, const struct dirent **b)
{
  return strverscmp((*a)->d_name, (*b)->d_name);
}

static size_t used_size(const struct dirent *entry)
{
  return offsetof(struct dirent, d_name) + entry->d_namlen + 1;
}

PUBLIC int readdir_r(DIR *directory, struct dirent *entry, struct dirent **result)
{
  struct dirent *next = readdir(directory);

  *result = next ? memcpy(entry, next, used_size(next)) : NULL;
  return 0;
}

PUBLIC int scandir(const char *path, struct dirent ***result, int (*selects)(const struct dirent *),
                   int (*compare)(const struct dirent **, const struct dirent **))
{
  DIR *directory = opendir(path);
  struct dirent **list = NULL, *entry;
  int count = 0;

  if (!directory) return -1;
  while ((entry = readdir(directory))) {
    if (selects && !selects(entry)) continue;
    struct dirent **longer = realloc(list, (count + 1) * sizeof *list);
    if (!longer) break;
    list = longer;
    if (!(list[count] = malloc(used_size(entry)))) break;
    memcpy(list[count++], entry, used_size(entry));
  }
  closedir(directory);
  if (entry) {
    while (count > 0) free(list[--count]);
    free(list);
    return -1;
  }
  if (compare) qsort(list, count, sizeof *list, (__compar_fn_t) compare);
  *result = list;
  return count;
}

struct walk {
  char path[PATH_MAX + 1];
  int flags;
  /* One of the two is set. */
  int (*visit)(const char *, const struct stat *, int);
  int (*visit_with_place)(const char *, const struct stat *, int, struct FTW *);
};

struct ancestor {
  const struct ancestor *parent;
  struct FTW place;
  struct stat status;
};

static int visit(const struct walk *walk, const struct ancestor *self, int kind)
{
  struct FTW place = self->place;

  if (walk->visit) return walk->visit(walk->path, &self->status, kind);
  return walk->visit_with_place(walk->path, &self->status, kind, &place);
}

/* One of the FTW_ kinds, or -1 for an error that ends the walk. */
static int kind_of(const struct walk *walk, struct stat *status)
{
  if ((walk->flags & FTW_PHYS ? lstat : stat)(walk->path, status) == 0) {
    return S_ISDIR(status->st_mode) ? FTW_D : S_ISLNK(status->st_mode) ? FTW_SL : FTW_F;
  }
  if (errno == EACCES) return FTW_NS;
  return errno == ENOENT && lstat(walk->path, status) == 0 ? FTW_SLN : -1;
}

static int is_no_dot(const struct dirent *entry)
{
  return strcmp(entry->d_name, ".") && strcmp(entry->d_name, "..");
}

/* It reads each directory whole, since a target has few descriptors. */
static int walk_from(struct walk *walk, const struct ancestor *parent, int base)
{
  struct ancestor self = {.parent = parent, .place = {base, parent ? parent->place.level + 1 : 0}};
  int kind = kind_of(walk, &self.status), length = strlen(walk->path), result = 0;
  struct dirent **entries;

  if (kind < 0) return -1;
  if (walk->flags & FTW_MOUNT && parent && kind != FTW_NS && self.status.st_dev != parent->status.st_dev)
    return 0;
  if (kind != FTW_D) return visit(walk, &self, kind);
  for (; parent; parent = parent->parent) {
    if (parent->status.st_dev == self.status.st_dev && parent->status.st_ino == self.status.st_ino) return 0;
  }
  int count = scandir(walk->path, &entries, is_no_dot, NULL);
  if (count < 0) return errno == EACCES ? visit(walk, &self, FTW_DNR) : -1;
  if (!(walk->flags & FTW_DEPTH)) result = visit(walk, &self, FTW_D);
  base = length + (walk->path[length - 1] != '/');
  for (int index = 0; index < count; free(entries[index++])) {
    if (result != 0) continue;
    if (base + entries[index]->d_namlen > PATH_MAX) {
      errno = ENAMETOOLONG;
      result = -1;
      continue;
    }
    walk->path[base - 1] = '/';
    strcpy(walk->path + base, entries[index]->d_name);
    result = walk_from(walk, &self, base);
    walk->path[length] = '\0';
  }
  free(entries);
  return result == 0 && walk->flags & FTW_DEPTH ? visit(walk, &self, FTW_DP) : result;
}

static int walk_tree(const char *path, struct walk *walk)
{
  size_t base = strlcpy(walk->path, path, sizeof walk->path);

  if (base > PATH_MAX) {
    errno = ENAMETOOLONG;
    return -1;
  }
  while (base > 0 && path[base - 1] == '/') base--;
  while (base > 0 && path[base - 1] != '/') base--;
  return walk_from(walk, NULL, base);
}

PUBLIC int ftw(const char *path, int (*function)(const char *, const struct stat *, int),
               int descriptors __unused)
{
  return walk_tree(path, &(struct walk){.flags = FTW_PHYS, .visit = function});
}

/* As in Newlib, FTW_CHDIR has no effect. */
PUBLIC int nftw(const char *path, int (*function)(const char *, const struct stat *, int, struct FTW *),
                int descriptors __unused, int flags)
{
  return walk_tree(path, &(struct walk){.flags = flags, .visit_with_place = function});
}
