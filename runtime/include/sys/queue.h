#ifndef _SYS_QUEUE_H_
#define _SYS_QUEUE_H_

#include <sys/cdefs.h>

/* The walks that all four kinds of list share. */
#define __QUEUE_WALK(item, start, step) for ((item) = (start); (item) != NULL; (item) = (step))
#define __QUEUE_WALK_SAFE(item, start, step, saved)                                                          \
  for ((item) = (start); (item) != NULL && ((saved) = (step), 1); (item) = (saved))

/* Declares __link, the pointer in a singly linked list that points to the item. */
#define __QUEUE_FIND_LINK(first, item, next)                                                                 \
  __typeof__(&(first)) __link = &(first);                                                                    \
  while (*__link != (item)) __link = &(*__link)->next

#define SLIST_HEAD(name, type)                                                                               \
  struct name {                                                                                              \
    struct type *slh_first;                                                                                  \
  }
#define SLIST_HEAD_INITIALIZER(head)                                                                         \
  {                                                                                                          \
    NULL                                                                                                     \
  }
#define SLIST_ENTRY(type)                                                                                    \
  struct {                                                                                                   \
    struct type *sle_next;                                                                                   \
  }
#define SLIST_FIRST(head) ((head)->slh_first)
#define SLIST_NEXT(item, field) ((item)->field.sle_next)
#define SLIST_EMPTY(head) (SLIST_FIRST(head) == NULL)
#define SLIST_INIT(head) ((void) (SLIST_FIRST(head) = NULL))
#define SLIST_FOREACH(item, head, field) __QUEUE_WALK(item, SLIST_FIRST(head), SLIST_NEXT(item, field))
#define SLIST_FOREACH_SAFE(item, head, field, saved)                                                         \
  __QUEUE_WALK_SAFE(item, SLIST_FIRST(head), SLIST_NEXT(item, field), saved)
#define __SLIST_INSERT(link, item, field) ((void) (SLIST_NEXT(item, field) = (link), (link) = (item)))
#define __SLIST_UNLINK(link, field) ((void) ((link) = SLIST_NEXT(link, field)))
#define SLIST_INSERT_HEAD(head, item, field) __SLIST_INSERT(SLIST_FIRST(head), item, field)
#define SLIST_INSERT_AFTER(before, item, field) __SLIST_INSERT(SLIST_NEXT(before, field), item, field)
#define SLIST_REMOVE_HEAD(head, field) __SLIST_UNLINK(SLIST_FIRST(head), field)
#define SLIST_REMOVE_AFTER(before, field) __SLIST_UNLINK(SLIST_NEXT(before, field), field)
#define SLIST_REMOVE(head, item, type, field)                                                                \
  do {                                                                                                       \
    __QUEUE_FIND_LINK(SLIST_FIRST(head), item, field.sle_next);                                              \
    __SLIST_UNLINK(*__link, field);                                                                          \
  } while (0)

#define STAILQ_HEAD(name, type)                                                                              \
  struct name {                                                                                              \
    struct type *stqh_first;                                                                                 \
    struct type **stqh_last;                                                                                 \
  }
#define STAILQ_HEAD_INITIALIZER(head)                                                                        \
  {                                                                                                          \
    NULL, &(head).stqh_first                                                                                 \
  }
#define STAILQ_ENTRY(type)                                                                                   \
  struct {                                                                                                   \
    struct type *stqe_next;                                                                                  \
  }
#define STAILQ_FIRST(head) ((head)->stqh_first)
#define STAILQ_NEXT(item, field) ((item)->field.stqe_next)
#define STAILQ_EMPTY(head) (STAILQ_FIRST(head) == NULL)
#define STAILQ_LAST(head, type, field)                                                                       \
  (STAILQ_EMPTY(head) ? NULL : __containerof((head)->stqh_last, struct type, field))
#define STAILQ_INIT(head) ((void) (*((head)->stqh_last = &STAILQ_FIRST(head)) = NULL))
#define STAILQ_FOREACH(item, head, field) __QUEUE_WALK(item, STAILQ_FIRST(head), STAILQ_NEXT(item, field))
#define STAILQ_FOREACH_SAFE(item, head, field, saved)                                                        \
  __QUEUE_WALK_SAFE(item, STAILQ_FIRST(head), STAILQ_NEXT(item, field), saved)
#define __STAILQ_INSERT(head, link, item, field)                                                             \
  do {                                                                                                       \
    __typeof__(&(link)) __place = &(link);                                                                   \
    STAILQ_NEXT(item, field) = *__place;                                                                     \
    if (*__place == NULL) (head)->stqh_last = &STAILQ_NEXT(item, field);                                     \
    *__place = (item);                                                                                       \
  } while (0)
#define __STAILQ_UNLINK(head, link, field)                                                                   \
  do {                                                                                                       \
    (link) = STAILQ_NEXT(link, field);                                                                       \
    if ((link) == NULL) (head)->stqh_last = &(link);                                                         \
  } while (0)
#define STAILQ_INSERT_HEAD(head, item, field) __STAILQ_INSERT(head, STAILQ_FIRST(head), item, field)
#define STAILQ_INSERT_TAIL(head, item, field) __STAILQ_INSERT(head, *(head)->stqh_last, item, field)
#define STAILQ_INSERT_AFTER(head, before, item, field)                                                       \
  __STAILQ_INSERT(head, STAILQ_NEXT(before, field), item, field)
#define STAILQ_REMOVE_HEAD(head, field) __STAILQ_UNLINK(head, STAILQ_FIRST(head), field)
#define STAILQ_REMOVE_AFTER(head, before, field) __STAILQ_UNLINK(head, STAILQ_NEXT(before, field), field)
#define STAILQ_REMOVE(head, item, type, field)                                                               \
  do {                                                                                                       \
    __QUEUE_FIND_LINK(STAILQ_FIRST(head), item, field.stqe_next);                                            \
    __STAILQ_UNLINK(head, *__link, field);                                                                   \
  } while (0)
#define STAILQ_CONCAT(head, other)                                                                           \
  do {                                                                                                       \
    if (STAILQ_EMPTY(other)) break;                                                                          \
    *(head)->stqh_last = STAILQ_FIRST(other);                                                                \
    (head)->stqh_last = (other)->stqh_last;                                                                  \
    STAILQ_INIT(other);                                                                                      \
  } while (0)

#define LIST_HEAD(name, type)                                                                                \
  struct name {                                                                                              \
    struct type *lh_first;                                                                                   \
  }
#define LIST_HEAD_INITIALIZER(head)                                                                          \
  {                                                                                                          \
    NULL                                                                                                     \
  }
#define LIST_ENTRY(type)                                                                                     \
  struct {                                                                                                   \
    struct type *le_next;                                                                                    \
    struct type **le_prev;                                                                                   \
  }
#define LIST_FIRST(head) ((head)->lh_first)
#define LIST_NEXT(item, field) ((item)->field.le_next)
#define LIST_PREV(item, head, type, field)                                                                   \
  ((item) == LIST_FIRST(head) ? NULL : __containerof((item)->field.le_prev, struct type, field))
#define LIST_EMPTY(head) (LIST_FIRST(head) == NULL)
#define LIST_INIT(head) ((void) (LIST_FIRST(head) = NULL))
#define LIST_FOREACH(item, head, field) __QUEUE_WALK(item, LIST_FIRST(head), LIST_NEXT(item, field))
#define LIST_FOREACH_SAFE(item, head, field, saved)                                                          \
  __QUEUE_WALK_SAFE(item, LIST_FIRST(head), LIST_NEXT(item, field), saved)
#define __LIST_INSERT(link, item, field)                                                                     \
  do {                                                                                                       \
    __typeof__(&(link)) __place = &(link);                                                                   \
    LIST_NEXT(item, field) = *__place;                                                                       \
    (item)->field.le_prev = __place;                                                                         \
    if (*__place != NULL) (*__place)->field.le_prev = &LIST_NEXT(item, field);                               \
    *__place = (item);                                                                                       \
  } while (0)
#define LIST_INSERT_HEAD(head, item, field) __LIST_INSERT(LIST_FIRST(head), item, field)
#define LIST_INSERT_AFTER(before, item, field) __LIST_INSERT(LIST_NEXT(before, field), item, field)
#define LIST_INSERT_BEFORE(after, item, field) __LIST_INSERT(*(after)->field.le_prev, item, field)
#define LIST_REMOVE(item, field)                                                                             \
  do {                                                                                                       \
    __typeof__((item)->field) __links = (item)->field;                                                       \
    if (__links.le_next != NULL) __links.le_next->field.le_prev = __links.le_prev;                           \
    *__links.le_prev = __links.le_next;                                                                      \
  } while (0)

#define TAILQ_HEAD(name, type)                                                                               \
  struct name {                                                                                              \
    struct type *tqh_first;                                                                                  \
    struct type **tqh_last;                                                                                  \
  }
#define TAILQ_HEAD_INITIALIZER(head)                                                                         \
  {                                                                                                          \
    NULL, &(head).tqh_first                                                                                  \
  }
#define TAILQ_ENTRY(type)                                                                                    \
  struct {                                                                                                   \
    struct type *tqe_next;                                                                                   \
    struct type **tqe_prev;                                                                                  \
  }
#define TAILQ_FIRST(head) ((head)->tqh_first)
#define TAILQ_NEXT(item, field) ((item)->field.tqe_next)
/* A head and an entry are both a forward and a backward pointer, so two steps back and one forward find the
 * item. */
#define __TAILQ_OWNER(link) (*(__typeof__(link)) ((void **) (link))[1])
#define TAILQ_LAST(head, name) __TAILQ_OWNER((head)->tqh_last)
#define TAILQ_PREV(item, name, field) __TAILQ_OWNER((item)->field.tqe_prev)
#define TAILQ_EMPTY(head) (TAILQ_FIRST(head) == NULL)
#define TAILQ_INIT(head) ((void) (*((head)->tqh_last = &TAILQ_FIRST(head)) = NULL))
#define TAILQ_FOREACH(item, head, field) __QUEUE_WALK(item, TAILQ_FIRST(head), TAILQ_NEXT(item, field))
#define TAILQ_FOREACH_SAFE(item, head, field, saved)                                                         \
  __QUEUE_WALK_SAFE(item, TAILQ_FIRST(head), TAILQ_NEXT(item, field), saved)
#define TAILQ_FOREACH_REVERSE(item, head, name, field)                                                       \
  __QUEUE_WALK(item, TAILQ_LAST(head, name), TAILQ_PREV(item, name, field))
#define TAILQ_FOREACH_REVERSE_SAFE(item, head, name, field, saved)                                           \
  __QUEUE_WALK_SAFE(item, TAILQ_LAST(head, name), TAILQ_PREV(item, name, field), saved)
#define __TAILQ_BACK_LINK(head, next, field) (*((next) != NULL ? &(next)->field.tqe_prev : &(head)->tqh_last))
#define __TAILQ_INSERT(link, back_link, item, field)                                                         \
  do {                                                                                                       \
    __typeof__(&(link)) __place = &(link);                                                                   \
    (back_link) = &TAILQ_NEXT(item, field);                                                                  \
    TAILQ_NEXT(item, field) = *__place;                                                                      \
    (item)->field.tqe_prev = __place;                                                                        \
    *__place = (item);                                                                                       \
  } while (0)
#define TAILQ_INSERT_HEAD(head, item, field)                                                                 \
  __TAILQ_INSERT(TAILQ_FIRST(head), __TAILQ_BACK_LINK(head, *__place, field), item, field)
#define TAILQ_INSERT_TAIL(head, item, field) __TAILQ_INSERT(*(head)->tqh_last, (head)->tqh_last, item, field)
#define TAILQ_INSERT_AFTER(head, before, item, field)                                                        \
  __TAILQ_INSERT(TAILQ_NEXT(before, field), __TAILQ_BACK_LINK(head, *__place, field), item, field)
#define TAILQ_INSERT_BEFORE(after, item, field)                                                              \
  __TAILQ_INSERT(*(after)->field.tqe_prev, (after)->field.tqe_prev, item, field)
#define TAILQ_REMOVE(head, item, field)                                                                      \
  do {                                                                                                       \
    __typeof__((item)->field) __links = (item)->field;                                                       \
    __TAILQ_BACK_LINK(head, __links.tqe_next, field) = __links.tqe_prev;                                     \
    *__links.tqe_prev = __links.tqe_next;                                                                    \
  } while (0)
#define TAILQ_CONCAT(head, other, field)                                                                     \
  do {                                                                                                       \
    if (TAILQ_EMPTY(other)) break;                                                                           \
    TAILQ_FIRST(other)->field.tqe_prev = (head)->tqh_last;                                                   \
    *(head)->tqh_last = TAILQ_FIRST(other);                                                                  \
    (head)->tqh_last = (other)->tqh_last;                                                                    \
    TAILQ_INIT(other);                                                                                       \
  } while (0)

#endif
