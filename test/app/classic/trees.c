/* Seeded insertions and removals keep a tree in order and in balance, with equal keys in the order they came.
 */
#include "common.h"
#include <rtems/rbtree.h>

typedef struct {
  rtems_rbtree_node node;
  int key, arrival;
} item;

static rtems_rbtree_compare_result compare(const rtems_rbtree_node *a, const rtems_rbtree_node *b)
{
  return ((const item *) a)->key - ((const item *) b)->key;
}

static int black_height(const rtems_rbtree_node *node, bool parent_is_red)
{
  if (!node) return 0;

  bool is_red = RTEMS_RB_COLOR(node, Node) == RTEMS_RB_RED;
  int height = black_height(rtems_rbtree_left(node), is_red);

  assert(!(is_red && parent_is_red));
  assert(height == black_height(rtems_rbtree_right(node), is_red));
  return height + !is_red;
}

static rtems_task Init(rtems_task_argument argument)
{
  static item items[64];
  RTEMS_RBTREE_DEFINE_EMPTY(tree);
  int count = 0, step;

  for (step = 1; step <= 5000; step++) {
    item *chosen = &items[rand() % 64], *previous = NULL;
    int seen = 0;

    if (chosen->arrival) {
      rtems_rbtree_extract(&tree, &chosen->node);
      chosen->arrival = 0;
      count--;
    } else {
      *chosen = (item){.key = rand() % 20, .arrival = step};
      rtems_rbtree_insert(&tree, &chosen->node, compare, false);
      count++;
    }
    black_height(rtems_rbtree_root(&tree), true);
    for (item *each = (item *) rtems_rbtree_min(&tree); each;
         each = (item *) rtems_rbtree_successor(&each->node)) {
      bool is_first = !previous || previous->key < each->key;

      assert(is_first || (previous->key == each->key && previous->arrival < each->arrival));
      assert(is_first == (rtems_rbtree_find(&tree, &each->node, compare, false) == &each->node));
      assert(rtems_rbtree_predecessor(&each->node) == (rtems_rbtree_node *) previous);
      previous = each;
      seen++;
    }
    assert(seen == count);
  }
  printf("%d steps\n", step - 1);
  exit(0);
}
