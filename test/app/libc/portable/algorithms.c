/* Sorting, options, lists, and a sample of what is taken from wasi-libc. */
#include "../main.h"
#include <getopt.h>
#include <math.h>
#include <regex.h>
#include <sys/queue.h>
#include <wchar.h>

static int by_bytes(const void *a, const void *b, void *size)
{
  return memcmp(a, b, (size_t) size);
}

static void sort_random_items(void)
{
  static unsigned char items[13 * 500];
  size_t size = 1 + below(13), count = below(below(2) ? 12 : 500);
  unsigned values = 1 + below(below(2) ? 3 : 255), sum = 0;

  for (size_t at = 0; at < size * count; at++) items[at] = below(values);
  qsort_r(items, count, size, by_bytes, (void *) size);
  for (size_t at = 0; at < size * count; at++) sum = sum * 31 + items[at];
  printf("sorted %u\n", sum);
}

static void parse_random_options(void)
{
  static char *const words[] = {"-a",    "-ab", "-c", "-cx",    "-acy",     "-d",   "-dz",     "file",
                                "other", "-",   "--", "--size", "--size=4", "--si", "--quiet", "-q"};
  static const struct option options[] = {
      {"size", required_argument, NULL, 's'}, {"quiet", no_argument, NULL, 'Q'}, {0}};
  static const char *const letters[] = {":abc:d::", "+abc:d::", "-abc:d::"};
  const char *chosen = letters[below(3)];
  char *argv[8] = {"program"};
  int argc = 1 + below(7);

  for (int at = 1; at < argc; at++) printf("%s ", argv[at] = words[below(COUNT(words))]);
  optind = opterr = 0;
  for (int option; (option = getopt_long(argc, argv, chosen, options, NULL)) != -1;)
    printf("(%d %s)", option, optarg ? optarg : "");
  while (optind < argc) printf(" %s", argv[optind++]);
  putchar('\n');
}

struct item {
  int value, is_listed;
  TAILQ_ENTRY(item) both;
  STAILQ_ENTRY(item) tail;
  LIST_ENTRY(item) list;
  SLIST_ENTRY(item) single;
};

static void change_lists_at_random(void)
{
  static struct item items[6];
  static TAILQ_HEAD(both_head, item) both = TAILQ_HEAD_INITIALIZER(both);
  static STAILQ_HEAD(, item) tail = STAILQ_HEAD_INITIALIZER(tail);
  static LIST_HEAD(, item) list;
  static SLIST_HEAD(, item) single;
  struct item *item = &items[below(6)], *other = &items[below(6)];
  unsigned way = below(2);

  item->value = item - items;
  if (item->is_listed) {
    TAILQ_REMOVE(&both, item, both);
    STAILQ_REMOVE(&tail, item, item, tail);
    LIST_REMOVE(item, list);
    SLIST_REMOVE(&single, item, item, single);
  } else if (other->is_listed) {
    if (way)
      TAILQ_INSERT_AFTER(&both, other, item, both);
    else
      TAILQ_INSERT_BEFORE(other, item, both);
    STAILQ_INSERT_AFTER(&tail, other, item, tail);
    if (way)
      LIST_INSERT_AFTER(other, item, list);
    else
      LIST_INSERT_BEFORE(other, item, list);
    SLIST_INSERT_AFTER(other, item, single);
  } else {
    if (way)
      TAILQ_INSERT_HEAD(&both, item, both);
    else
      TAILQ_INSERT_TAIL(&both, item, both);
    if (way)
      STAILQ_INSERT_HEAD(&tail, item, tail);
    else
      STAILQ_INSERT_TAIL(&tail, item, tail);
    LIST_INSERT_HEAD(&list, item, list);
    SLIST_INSERT_HEAD(&single, item, single);
  }
  item->is_listed = !item->is_listed;
  TAILQ_FOREACH(item, &both, both) printf("%d", item->value);
  TAILQ_FOREACH_REVERSE(item, &both, both_head, both) printf("%d", item->value);
  STAILQ_FOREACH(item, &tail, tail) printf("%d", item->value);
  LIST_FOREACH(item, &list, list) printf("%d", item->value);
  SLIST_FOREACH(item, &single, single) printf("%d", item->value);
  putchar('\n');
}

static void run(void)
{
  regmatch_t match[2];
  regex_t pattern;
  wchar_t wide[24];
  char narrow[24];

  for (int round = 0; round < 300; round++) {
    sort_random_items();
    parse_random_options();
    change_lists_at_random();
  }
  srand48(7);
  printf("%ld ", lrand48());
  printf("%.15f %.12f\n", drand48(), pow(sin(below(9) + 1), 2) + log(below(9) + 1));
  assert(regcomp(&pattern, "t([a-z]+)e", REG_EXTENDED) == 0 &&
         regexec(&pattern, "a temperature", 2, match, 0) == 0);
  swprintf(wide, COUNT(wide), L"%d to %d %s", (int) match[1].rm_so, (int) match[1].rm_eo, "bytes");
  printf("%zu %s %ld\n", wcstombs(narrow, wide, sizeof narrow), narrow, wcstol(wide, NULL, 10));
}
