/* Chains and their iterators. */
#include <rtems/chain.h>
#include <rtems/rtems/intr.h>

Chain_Node *_Chain_Head(const Chain_Control *chain)
{
  return RTEMS_DECONST(Chain_Node *, &chain->Head.Node);
}
Chain_Node *_Chain_Tail(const Chain_Control *chain)
{
  return RTEMS_DECONST(Chain_Node *, &chain->Tail.Node);
}
Chain_Node *_Chain_First(const Chain_Control *chain)
{
  return _Chain_Head(chain)->next;
}
Chain_Node *_Chain_Last(const Chain_Control *chain)
{
  return _Chain_Tail(chain)->previous;
}
Chain_Node *_Chain_Next(const Chain_Node *node)
{
  return node->next;
}
Chain_Node *_Chain_Previous(const Chain_Node *node)
{
  return node->previous;
}
bool _Chain_Are_nodes_equal(const Chain_Node *left, const Chain_Node *right)
{
  return left == right;
}
bool _Chain_Is_head(const Chain_Control *chain, const Chain_Node *node)
{
  return node == _Chain_Head(chain);
}
bool _Chain_Is_tail(const Chain_Control *chain, const Chain_Node *node)
{
  return node == _Chain_Tail(chain);
}
bool _Chain_Is_empty(const Chain_Control *chain)
{
  return _Chain_Is_tail(chain, _Chain_First(chain));
}
bool _Chain_Has_only_one_node(const Chain_Control *chain)
{
  return _Chain_First(chain) == _Chain_Last(chain);
}
bool _Chain_Is_first(const Chain_Node *node)
{
  return !node->previous->previous;
}
bool _Chain_Is_last(const Chain_Node *node)
{
  return !node->next->next;
}
bool _Chain_Is_node_off_chain(const Chain_Node *node)
{
  return !node->next;
}
void _Chain_Set_off_chain(Chain_Node *node)
{
  node->next = NULL;
}

/* Only a debug build of RTEMS marks the node. */
void _Chain_Initialize_node(RTEMS_UNUSED Chain_Node *node)
{
}

static void join(Chain_Node *left, Chain_Node *right)
{
  left->next = right;
  right->previous = left;
}

void _Chain_Initialize_empty(Chain_Control *chain)
{
  _Chain_Head(chain)->previous = NULL;
  join(_Chain_Head(chain), _Chain_Tail(chain));
}

void _Chain_Initialize(Chain_Control *chain, void *nodes, size_t count, size_t node_size)
{
  _Chain_Initialize_empty(chain);
  for (size_t index = 0; index < count; index++)
    _Chain_Append_unprotected(chain, (Chain_Node *) ((char *) nodes + index * node_size));
}

void _Chain_Initialize_one(Chain_Control *chain, Chain_Node *node)
{
  _Chain_Initialize(chain, node, 1, 0);
}

size_t _Chain_Node_count_unprotected(const Chain_Control *chain)
{
  size_t count = 0;

  for (const Chain_Node *node = _Chain_First(chain); node->next; node = node->next) count++;
  return count;
}

void _Chain_Insert_unprotected(Chain_Node *after, Chain_Node *node)
{
  join(node, after->next);
  join(after, node);
}

void _Chain_Insert_ordered_unprotected(Chain_Control *chain, Chain_Node *node, const void *key,
                                       Chain_Node_order precedes)
{
  Chain_Node *after = _Chain_Head(chain);

  while (after != _Chain_Last(chain) && !precedes(key, node, after->next)) after = after->next;
  _Chain_Insert_unprotected(after, node);
}

void _Chain_Append_unprotected(Chain_Control *chain, Chain_Node *node)
{
  _Chain_Insert_unprotected(_Chain_Last(chain), node);
}

void _Chain_Prepend_unprotected(Chain_Control *chain, Chain_Node *node)
{
  _Chain_Insert_unprotected(_Chain_Head(chain), node);
}

void _Chain_Append_if_is_off_chain_unprotected(Chain_Control *chain, Chain_Node *node)
{
  if (_Chain_Is_node_off_chain(node)) _Chain_Append_unprotected(chain, node);
}

bool _Chain_Append_with_empty_check_unprotected(Chain_Control *chain, Chain_Node *node)
{
  _Chain_Append_unprotected(chain, node);
  return _Chain_Has_only_one_node(chain);
}

bool _Chain_Prepend_with_empty_check_unprotected(Chain_Control *chain, Chain_Node *node)
{
  _Chain_Prepend_unprotected(chain, node);
  return _Chain_Has_only_one_node(chain);
}

void _Chain_Extract_unprotected(Chain_Node *node)
{
  join(node->previous, node->next);
}

Chain_Node *_Chain_Get_unprotected(Chain_Control *chain)
{
  Chain_Node *node = _Chain_Is_empty(chain) ? NULL : _Chain_First(chain);

  if (node) _Chain_Extract_unprotected(node);
  return node;
}

bool _Chain_Get_with_empty_check_unprotected(Chain_Control *chain, Chain_Node **node)
{
  *node = _Chain_Get_unprotected(chain);
  return _Chain_Is_empty(chain);
}

void _Chain_Iterator_registry_initialize(Chain_Iterator_registry *registry)
{
  _Chain_Initialize_empty(&registry->Iterators);
}

/* An iterator that is at the node steps back, so that its next node stays the same. */
void _Chain_Iterator_registry_update(Chain_Iterator_registry *registry, Chain_Node *leaving)
{
  for (Chain_Node *node = _Chain_First(&registry->Iterators); node->next; node = node->next) {
    Chain_Iterator *iterator = (Chain_Iterator *) node;

    if (iterator->position == leaving)
      iterator->position = iterator->direction == CHAIN_ITERATOR_FORWARD ? leaving->previous : leaving->next;
  }
}

void _Chain_Iterator_initialize(Chain_Control *chain, Chain_Iterator_registry *registry,
                                Chain_Iterator *iterator, Chain_Iterator_direction direction)
{
  iterator->direction = direction;
  iterator->position = direction == CHAIN_ITERATOR_FORWARD ? _Chain_Head(chain) : _Chain_Tail(chain);
  _Chain_Append_unprotected(&registry->Iterators, &iterator->Registry_node);
}

Chain_Node *_Chain_Iterator_next(const Chain_Iterator *iterator)
{
  return iterator->direction == CHAIN_ITERATOR_FORWARD ? iterator->position->next
                                                       : iterator->position->previous;
}

void _Chain_Iterator_set_position(Chain_Iterator *iterator, Chain_Node *node)
{
  iterator->position = node;
}

void _Chain_Iterator_destroy(Chain_Iterator *iterator)
{
  _Chain_Extract_unprotected(&iterator->Registry_node);
}

/* As in RTEMS, one lock protects all chains. */
static rtems_interrupt_lock lock;

#define PROTECTED(statement)                                                                                 \
  rtems_interrupt_lock_context context;                                                                      \
  rtems_interrupt_lock_acquire(&lock, &context);                                                             \
  statement;                                                                                                 \
  rtems_interrupt_lock_release(&lock, &context)

void rtems_chain_insert(Chain_Node *after, Chain_Node *node)
{
  PROTECTED(_Chain_Insert_unprotected(after, node));
}

void rtems_chain_extract(Chain_Node *node)
{
  PROTECTED(_Chain_Extract_unprotected(node));
}

bool rtems_chain_append_with_empty_check(Chain_Control *chain, Chain_Node *node)
{
  PROTECTED(bool was_empty = _Chain_Append_with_empty_check_unprotected(chain, node));
  return was_empty;
}

bool rtems_chain_prepend_with_empty_check(Chain_Control *chain, Chain_Node *node)
{
  PROTECTED(bool was_empty = _Chain_Prepend_with_empty_check_unprotected(chain, node));
  return was_empty;
}

bool rtems_chain_get_with_empty_check(Chain_Control *chain, Chain_Node **node)
{
  PROTECTED(bool is_empty = _Chain_Get_with_empty_check_unprotected(chain, node));
  return is_empty;
}

void rtems_chain_append(Chain_Control *chain, Chain_Node *node)
{
  rtems_chain_append_with_empty_check(chain, node);
}

void rtems_chain_prepend(Chain_Control *chain, Chain_Node *node)
{
  rtems_chain_prepend_with_empty_check(chain, node);
}

Chain_Node *rtems_chain_get(Chain_Control *chain)
{
  PROTECTED(Chain_Node *node = _Chain_Get_unprotected(chain));
  return node;
}

static rtems_status_code notify_if(bool condition, rtems_id task, rtems_event_set events)
{
  return condition ? rtems_event_send(task, events) : RTEMS_SUCCESSFUL;
}

rtems_status_code rtems_chain_append_with_notification(Chain_Control *chain, Chain_Node *node, rtems_id task,
                                                       rtems_event_set events)
{
  return notify_if(rtems_chain_append_with_empty_check(chain, node), task, events);
}

rtems_status_code rtems_chain_prepend_with_notification(Chain_Control *chain, Chain_Node *node, rtems_id task,
                                                        rtems_event_set events)
{
  return notify_if(rtems_chain_prepend_with_empty_check(chain, node), task, events);
}

rtems_status_code rtems_chain_get_with_notification(Chain_Control *chain, rtems_id task,
                                                    rtems_event_set events, Chain_Node **node)
{
  return notify_if(rtems_chain_get_with_empty_check(chain, node), task, events);
}

rtems_status_code rtems_chain_get_with_wait(Chain_Control *chain, rtems_event_set events,
                                            rtems_interval timeout, Chain_Node **node)
{
  while (!(*node = rtems_chain_get(chain))) {
    rtems_event_set received;
    rtems_status_code status = rtems_event_receive(events, RTEMS_EVENT_ALL | RTEMS_WAIT, timeout, &received);

    if (status != RTEMS_SUCCESSFUL) return status;
  }
  return RTEMS_SUCCESSFUL;
}
