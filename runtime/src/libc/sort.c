/* Quicksort as Bentley and McIlroy describe it, which is Newlib's method: equal items cost little, and so
 * does the stack. */
#include "private.h"

#include <stdlib.h>

#define SMALL_COUNT 7
#define LARGE_COUNT 40

struct order {
  size_t size;
  enum { PLAIN, CONTEXT_LAST, CONTEXT_FIRST } kind;
  void *function;
  void *context;
};

typedef uint32_t __attribute__((may_alias, aligned(1))) word;

static inline int compare(const struct order *order, const char *a, const char *b)
{
  if (order->kind == PLAIN) return ((__compar_fn_t) order->function)(a, b);
  if (order->kind == CONTEXT_LAST)
    return ((int (*)(const void *, const void *, void *)) order->function)(a, b, order->context);
  return ((int (*)(void *, const void *, const void *)) order->function)(order->context, a, b);
}

static inline void exchange(char *a, char *b, size_t size)
{
  for (; size >= sizeof(word); size -= sizeof(word), a += sizeof(word), b += sizeof(word)) {
    word kept = *(word *) a;
    *(word *) a = *(word *) b;
    *(word *) b = kept;
  }
  for (; size > 0; size--, a++, b++) {
    char kept = *a;
    *a = *b;
    *b = kept;
  }
}

static char *median(const struct order *order, char *a, char *b, char *c)
{
  if (compare(order, a, b) < 0) return compare(order, b, c) < 0 ? b : compare(order, a, c) < 0 ? c : a;
  return compare(order, b, c) > 0 ? b : compare(order, a, c) < 0 ? a : c;
}

static char *choose_pivot(const struct order *order, char *first, size_t count)
{
  char *middle = first + count / 2 * order->size, *last = first + (count - 1) * order->size;
  size_t step = count / 8 * order->size;

  if (count == SMALL_COUNT) return middle;
  if (count <= LARGE_COUNT) return median(order, first, middle, last);
  return median(order, median(order, first, first + step, first + 2 * step),
                median(order, middle - step, middle, middle + step),
                median(order, last - 2 * step, last - step, last));
}

/* Exchanges two neighbouring runs, as far as their order as runs goes. */
static void exchange_runs(char *start, char *between, char *end)
{
  size_t size = between - start < end - between ? between - start : end - between;

  exchange(start, end - size, size);
}

/* Leaves the lesser items before *lesser_end, the greater ones from *greater on, and the pivot's equals
 * between. */
static void partition(const struct order *order, char *first, char *end, char **lesser_end, char **greater)
{
  size_t size = order->size;
  char *low = first + size, *low_equals = low, *high = end, *high_equals = end;

  exchange(first, choose_pivot(order, first, (end - first) / size), size);
  for (int sign;; low += size, high -= size) {
    for (; low < high && (sign = compare(order, low, first)) <= 0; low += size) {
      if (sign == 0) exchange((low_equals += size) - size, low, size);
    }
    for (; low < high && (sign = compare(order, high - size, first)) >= 0; high -= size) {
      if (sign == 0) exchange(high - size, high_equals -= size, size);
    }
    if (high - low <= (ptrdiff_t) size) break;
    exchange(low, high - size, size);
  }
  exchange_runs(first, low_equals, low);
  exchange_runs(low, high_equals, end);
  *lesser_end = first + (low - low_equals);
  *greater = end - (high_equals - low);
}

static void sort(const struct order *order, char *first, char *end)
{
  size_t size = order->size;

  while ((size_t) (end - first) >= SMALL_COUNT * size) {
    char *lesser_end, *greater;

    partition(order, first, end, &lesser_end, &greater);
    /* Only the smaller side takes a call, which bounds the depth. */
    if (lesser_end - first < end - greater) {
      sort(order, first, lesser_end);
      first = greater;
    } else {
      sort(order, greater, end);
      end = lesser_end;
    }
  }
  for (char *next = first + size; next < end; next += size) {
    for (char *at = next; at > first && compare(order, at - size, at) > 0; at -= size)
      exchange(at - size, at, size);
  }
}

static void sort_items(void *items, size_t count, struct order order)
{
  if (count > 1 && order.size > 0) sort(&order, items, (char *) items + count * order.size);
}

PUBLIC void qsort(void *items, size_t count, size_t size, __compar_fn_t function)
{
  sort_items(items, count, (struct order){size, PLAIN, function, NULL});
}

PUBLIC void qsort_r(void *items, size_t count, size_t size,
                    int (*function)(const void *, const void *, void *), void *context)
{
  sort_items(items, count, (struct order){size, CONTEXT_LAST, function, context});
}

PUBLIC void __bsd_qsort_r(void *items, size_t count, size_t size, void *context,
                          int (*function)(void *, const void *, const void *))
{
  sort_items(items, count, (struct order){size, CONTEXT_FIRST, function, context});
}
