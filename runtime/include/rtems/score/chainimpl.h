/* The operations that <rtems/chain.h> is made of, and iterators. None protects the chain. */
#pragma once

#include <rtems/score/chain.h>

#define CHAIN_INITIALIZER_EMPTY(name)                                                                        \
  {                                                                                                          \
    {                                                                                                        \
      {&(name).Tail.Node, NULL}, &(name).Head.Node                                                           \
    }                                                                                                        \
  }
#define CHAIN_INITIALIZER_ONE_NODE(node)                                                                     \
  {                                                                                                          \
    {                                                                                                        \
      {(node), NULL}, (node)                                                                                 \
    }                                                                                                        \
  }
#define CHAIN_NODE_INITIALIZER_ONE_NODE_CHAIN(chain)                                                         \
  {                                                                                                          \
    &(chain)->Tail.Node, &(chain)->Head.Node                                                                 \
  }
#define CHAIN_DEFINE_EMPTY(name) Chain_Control name = CHAIN_INITIALIZER_EMPTY(name)
#define CHAIN_ITERATOR_REGISTRY_INITIALIZER(name)                                                            \
  {                                                                                                          \
    CHAIN_INITIALIZER_EMPTY(name.Iterators)                                                                  \
  }

typedef bool (*Chain_Node_order)(const void *key, const Chain_Node *left, const Chain_Node *right);

typedef enum { CHAIN_ITERATOR_FORWARD, CHAIN_ITERATOR_BACKWARD } Chain_Iterator_direction;

typedef struct {
  Chain_Node Registry_node;
  Chain_Iterator_direction direction;
  Chain_Node *position;
} Chain_Iterator;

typedef struct {
  Chain_Control Iterators;
} Chain_Iterator_registry;

__BEGIN_DECLS

void _Chain_Initialize(Chain_Control *chain, void *nodes, size_t count, size_t node_size);
void _Chain_Initialize_empty(Chain_Control *chain);
void _Chain_Initialize_one(Chain_Control *chain, Chain_Node *node);
void _Chain_Initialize_node(Chain_Node *node);
void _Chain_Set_off_chain(Chain_Node *node);

Chain_Node *_Chain_Head(const Chain_Control *chain);
Chain_Node *_Chain_Tail(const Chain_Control *chain);
Chain_Node *_Chain_First(const Chain_Control *chain);
Chain_Node *_Chain_Last(const Chain_Control *chain);
Chain_Node *_Chain_Next(const Chain_Node *node);
Chain_Node *_Chain_Previous(const Chain_Node *node);
#define _Chain_Immutable_head _Chain_Head
#define _Chain_Immutable_tail _Chain_Tail
#define _Chain_Immutable_first _Chain_First
#define _Chain_Immutable_last _Chain_Last
#define _Chain_Immutable_next _Chain_Next
#define _Chain_Immutable_previous _Chain_Previous

bool _Chain_Are_nodes_equal(const Chain_Node *left, const Chain_Node *right);
bool _Chain_Has_only_one_node(const Chain_Control *chain);
bool _Chain_Is_empty(const Chain_Control *chain);
bool _Chain_Is_first(const Chain_Node *node);
bool _Chain_Is_last(const Chain_Node *node);
bool _Chain_Is_head(const Chain_Control *chain, const Chain_Node *node);
bool _Chain_Is_tail(const Chain_Control *chain, const Chain_Node *node);
bool _Chain_Is_node_off_chain(const Chain_Node *node);
size_t _Chain_Node_count_unprotected(const Chain_Control *chain);

void _Chain_Insert_unprotected(Chain_Node *after, Chain_Node *node);
void _Chain_Insert_ordered_unprotected(Chain_Control *chain, Chain_Node *node, const void *key,
                                       Chain_Node_order precedes);
void _Chain_Append_unprotected(Chain_Control *chain, Chain_Node *node);
void _Chain_Append_if_is_off_chain_unprotected(Chain_Control *chain, Chain_Node *node);
bool _Chain_Append_with_empty_check_unprotected(Chain_Control *chain, Chain_Node *node);
void _Chain_Prepend_unprotected(Chain_Control *chain, Chain_Node *node);
bool _Chain_Prepend_with_empty_check_unprotected(Chain_Control *chain, Chain_Node *node);
void _Chain_Extract_unprotected(Chain_Node *node);
Chain_Node *_Chain_Get_unprotected(Chain_Control *chain);
bool _Chain_Get_with_empty_check_unprotected(Chain_Control *chain, Chain_Node **node);
#define _Chain_Get_first_unprotected _Chain_Get_unprotected

void _Chain_Iterator_registry_initialize(Chain_Iterator_registry *registry);
void _Chain_Iterator_registry_update(Chain_Iterator_registry *registry, Chain_Node *leaving);
void _Chain_Iterator_initialize(Chain_Control *chain, Chain_Iterator_registry *registry,
                                Chain_Iterator *iterator, Chain_Iterator_direction direction);
Chain_Node *_Chain_Iterator_next(const Chain_Iterator *iterator);
void _Chain_Iterator_set_position(Chain_Iterator *iterator, Chain_Node *node);
void _Chain_Iterator_destroy(Chain_Iterator *iterator);

__END_DECLS
