#pragma once

#include <rtems/score/rbtree.h>

typedef RBTree_Node rtems_rbtree_node;
typedef RBTree_Control rtems_rbtree_control;
typedef long rtems_rbtree_compare_result;
typedef rtems_rbtree_compare_result (*rtems_rbtree_compare)(const rtems_rbtree_node *first,
                                                            const rtems_rbtree_node *second);

#define RTEMS_RBTREE_INITIALIZER_EMPTY RBTREE_INITIALIZER_EMPTY
#define RTEMS_RBTREE_DEFINE_EMPTY RBTREE_DEFINE_EMPTY

#define rtems_rbtree_is_equal(result) ((result) == 0)
#define rtems_rbtree_is_greater(result) ((result) > 0)
#define rtems_rbtree_is_lesser(result) ((result) < 0)
#define rtems_rbtree_peek_min rtems_rbtree_min
#define rtems_rbtree_peek_max rtems_rbtree_max

__BEGIN_DECLS

void rtems_rbtree_initialize(rtems_rbtree_control *tree, rtems_rbtree_compare compare, void *nodes,
                             size_t count, size_t node_size, bool is_unique);
void rtems_rbtree_initialize_empty(rtems_rbtree_control *tree);
void rtems_rbtree_set_off_tree(rtems_rbtree_node *node);

bool rtems_rbtree_is_node_off_tree(const rtems_rbtree_node *node);
bool rtems_rbtree_is_empty(const rtems_rbtree_control *tree);
bool rtems_rbtree_is_min(const rtems_rbtree_control *tree, const rtems_rbtree_node *node);
bool rtems_rbtree_is_max(const rtems_rbtree_control *tree, const rtems_rbtree_node *node);
bool rtems_rbtree_is_root(const rtems_rbtree_node *node);

rtems_rbtree_node *rtems_rbtree_root(const rtems_rbtree_control *tree);
rtems_rbtree_node *rtems_rbtree_min(const rtems_rbtree_control *tree);
rtems_rbtree_node *rtems_rbtree_max(const rtems_rbtree_control *tree);
rtems_rbtree_node *rtems_rbtree_left(const rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_right(const rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_parent(const rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_predecessor(const rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_successor(const rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_find(const rtems_rbtree_control *tree, const rtems_rbtree_node *key,
                                     rtems_rbtree_compare compare, bool is_unique);

rtems_rbtree_node *rtems_rbtree_insert(rtems_rbtree_control *tree, rtems_rbtree_node *node,
                                       rtems_rbtree_compare compare, bool is_unique);
void rtems_rbtree_extract(rtems_rbtree_control *tree, rtems_rbtree_node *node);
rtems_rbtree_node *rtems_rbtree_get_min(rtems_rbtree_control *tree);
rtems_rbtree_node *rtems_rbtree_get_max(rtems_rbtree_control *tree);

__END_DECLS
