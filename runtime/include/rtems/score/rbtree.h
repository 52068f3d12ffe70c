#pragma once

#include <rtems/score/basedefs.h>

typedef struct RBTree_Node {
  struct {
    struct RBTree_Node *rbe_left;
    struct RBTree_Node *rbe_right;
    struct RBTree_Node *rbe_parent;
    int rbe_color;
  } Node;
} RBTree_Node;

typedef struct RBTree_Control {
  RBTree_Node *rbh_root;
} RBTree_Control;

#define RTEMS_RB_BLACK 0
#define RTEMS_RB_RED 1
#define RTEMS_RB_COLOR(node, field) ((node)->field.rbe_color)
#define RBTREE_INITIALIZER_EMPTY(name)                                                                       \
  {                                                                                                          \
    NULL                                                                                                     \
  }
#define RBTREE_DEFINE_EMPTY(name) RBTree_Control name = {NULL}
