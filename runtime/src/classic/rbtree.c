/* Red-black trees. Each case is written once, for a side and its opposite. */
#include <rtems/rbtree.h>

typedef rtems_rbtree_node node;
typedef rtems_rbtree_control tree;

enum side { LEFT, RIGHT };
#define OFF_TREE (-1)

#define CHILD(parent, side) (*((side) == LEFT ? &(parent)->Node.rbe_left : &(parent)->Node.rbe_right))
#define PARENT(child) ((child)->Node.rbe_parent)
#define COLOR(of) ((of)->Node.rbe_color)

static bool is_red(const node *n)
{
  return n && COLOR(n) == RTEMS_RB_RED;
}

static enum side side_of(const node *n)
{
  return CHILD(PARENT(n), LEFT) == n ? LEFT : RIGHT;
}

static node *outermost(node *n, enum side side)
{
  while (n && CHILD(n, side)) n = CHILD(n, side);
  return n;
}

static node *neighbour(const node *n, enum side side)
{
  if (CHILD(n, side)) return outermost(CHILD(n, side), !side);
  while (PARENT(n) && side_of(n) == side) n = PARENT(n);
  return PARENT(n);
}

static void adopt(node *parent, enum side side, node *child)
{
  CHILD(parent, side) = child;
  if (child) PARENT(child) = parent;
}

/* Hangs `heir`, which may be null, where `old` hangs. */
static void replace(tree *t, node *old, node *heir)
{
  if (PARENT(old))
    adopt(PARENT(old), side_of(old), heir);
  else if ((t->rbh_root = heir))
    PARENT(heir) = NULL;
}

/* The node sinks to that side, and its other child takes its place. */
static void rotate(tree *t, node *n, enum side side)
{
  node *rising = CHILD(n, !side);

  replace(t, n, rising);
  adopt(n, !side, CHILD(rising, side));
  adopt(rising, side, n);
}

static void mend_red_parent(tree *t, node *n)
{
  while (is_red(PARENT(n))) {
    node *parent = PARENT(n), *grandparent = PARENT(parent);
    enum side side = side_of(parent);
    node *uncle = CHILD(grandparent, !side);

    COLOR(grandparent) = RTEMS_RB_RED;
    if (is_red(uncle)) {
      COLOR(parent) = COLOR(uncle) = RTEMS_RB_BLACK;
      n = grandparent;
      continue;
    }
    if (side_of(n) != side) {
      rotate(t, parent, side);
      parent = n;
    }
    COLOR(parent) = RTEMS_RB_BLACK;
    rotate(t, grandparent, !side);
    break;
  }
  COLOR(t->rbh_root) = RTEMS_RB_BLACK;
}

/* The paths through `n`, a child of `parent` that may be null, have one black node too few. */
static void mend_short_side(tree *t, node *parent, node *n)
{
  for (; parent && !is_red(n); n = parent, parent = PARENT(n)) {
    enum side side = CHILD(parent, LEFT) == n ? LEFT : RIGHT;
    node *sibling = CHILD(parent, !side);

    if (is_red(sibling)) {
      COLOR(sibling) = RTEMS_RB_BLACK;
      COLOR(parent) = RTEMS_RB_RED;
      rotate(t, parent, side);
      sibling = CHILD(parent, !side);
    }
    if (!is_red(CHILD(sibling, LEFT)) && !is_red(CHILD(sibling, RIGHT))) {
      COLOR(sibling) = RTEMS_RB_RED;
      continue;
    }
    if (!is_red(CHILD(sibling, !side))) {
      rotate(t, sibling, !side);
      sibling = PARENT(sibling);
    }
    COLOR(sibling) = COLOR(parent);
    COLOR(parent) = COLOR(CHILD(sibling, !side)) = RTEMS_RB_BLACK;
    rotate(t, parent, side);
    return;
  }
  if (n) COLOR(n) = RTEMS_RB_BLACK;
}

/* A node goes behind its equals. In a unique tree an equal is returned, and nothing changes. */
node *rtems_rbtree_insert(tree *t, node *n, rtems_rbtree_compare compare, bool is_unique)
{
  node *parent = NULL, **link = &t->rbh_root;

  while (*link) {
    rtems_rbtree_compare_result order = compare(n, parent = *link);

    if (is_unique && order == 0) return parent;
    link = &CHILD(parent, order < 0 ? LEFT : RIGHT);
  }
  *n = (node){{NULL, NULL, parent, RTEMS_RB_RED}};
  *link = n;
  mend_red_parent(t, n);
  return NULL;
}

void rtems_rbtree_extract(tree *t, node *n)
{
  /* The place that goes is that of a node with one child at most: this one, or its successor. */
  node *vacated = CHILD(n, LEFT) && CHILD(n, RIGHT) ? neighbour(n, RIGHT) : n;
  node *child = CHILD(vacated, CHILD(vacated, LEFT) ? LEFT : RIGHT);
  node *parent = PARENT(vacated) == n ? vacated : PARENT(vacated);
  bool was_red = is_red(vacated);

  replace(t, vacated, child);
  if (vacated != n) {
    replace(t, n, vacated);
    adopt(vacated, LEFT, CHILD(n, LEFT));
    adopt(vacated, RIGHT, CHILD(n, RIGHT));
    COLOR(vacated) = COLOR(n);
  }
  if (!was_red) mend_short_side(t, parent, child);
}

/* Of several equals it finds the first. */
node *rtems_rbtree_find(const tree *t, const node *key, rtems_rbtree_compare compare, bool is_unique)
{
  node *found = NULL;

  for (node *n = t->rbh_root; n && !(found && is_unique);) {
    rtems_rbtree_compare_result order = compare(key, n);

    if (order == 0) found = n;
    n = CHILD(n, order > 0 ? RIGHT : LEFT);
  }
  return found;
}

void rtems_rbtree_initialize(tree *t, rtems_rbtree_compare compare, void *nodes, size_t count,
                             size_t node_size, bool is_unique)
{
  t->rbh_root = NULL;
  for (size_t index = 0; index < count; index++)
    rtems_rbtree_insert(t, (node *) ((char *) nodes + index * node_size), compare, is_unique);
}

static node *take(tree *t, enum side side)
{
  node *n = outermost(t->rbh_root, side);

  if (n) rtems_rbtree_extract(t, n);
  return n;
}

node *rtems_rbtree_get_min(tree *t)
{
  return take(t, LEFT);
}
node *rtems_rbtree_get_max(tree *t)
{
  return take(t, RIGHT);
}
node *rtems_rbtree_root(const tree *t)
{
  return t->rbh_root;
}
node *rtems_rbtree_min(const tree *t)
{
  return outermost(t->rbh_root, LEFT);
}
node *rtems_rbtree_max(const tree *t)
{
  return outermost(t->rbh_root, RIGHT);
}
node *rtems_rbtree_left(const node *n)
{
  return CHILD(n, LEFT);
}
node *rtems_rbtree_right(const node *n)
{
  return CHILD(n, RIGHT);
}
node *rtems_rbtree_parent(const node *n)
{
  return PARENT(n);
}
node *rtems_rbtree_predecessor(const node *n)
{
  return neighbour(n, LEFT);
}
node *rtems_rbtree_successor(const node *n)
{
  return neighbour(n, RIGHT);
}
bool rtems_rbtree_is_empty(const tree *t)
{
  return !t->rbh_root;
}
bool rtems_rbtree_is_min(const tree *t, const node *n)
{
  return n == rtems_rbtree_min(t);
}
bool rtems_rbtree_is_max(const tree *t, const node *n)
{
  return n == rtems_rbtree_max(t);
}
bool rtems_rbtree_is_root(const node *n)
{
  return !PARENT(n);
}
bool rtems_rbtree_is_node_off_tree(const node *n)
{
  return COLOR(n) == OFF_TREE;
}
void rtems_rbtree_set_off_tree(node *n)
{
  COLOR(n) = OFF_TREE;
}
void rtems_rbtree_initialize_empty(tree *t)
{
  t->rbh_root = NULL;
}
