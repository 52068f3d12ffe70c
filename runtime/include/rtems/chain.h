#pragma once

#include <rtems/rtems/event.h>
#include <rtems/score/chainimpl.h>

typedef Chain_Node rtems_chain_node;
typedef Chain_Control rtems_chain_control;

#define RTEMS_CHAIN_DEFINE_EMPTY CHAIN_DEFINE_EMPTY
#define RTEMS_CHAIN_INITIALIZER_EMPTY CHAIN_INITIALIZER_EMPTY
#define RTEMS_CHAIN_INITIALIZER_ONE_NODE CHAIN_INITIALIZER_ONE_NODE
#define RTEMS_CHAIN_NODE_INITIALIZER_ONE_NODE_CHAIN CHAIN_NODE_INITIALIZER_ONE_NODE_CHAIN

#define rtems_chain_append_unprotected _Chain_Append_unprotected
#define rtems_chain_are_nodes_equal _Chain_Are_nodes_equal
#define rtems_chain_extract_unprotected _Chain_Extract_unprotected
#define rtems_chain_first _Chain_First
#define rtems_chain_get_first_unprotected _Chain_Get_unprotected
#define rtems_chain_get_unprotected _Chain_Get_unprotected
#define rtems_chain_has_only_one_node _Chain_Has_only_one_node
#define rtems_chain_head _Chain_Head
#define rtems_chain_immutable_first _Chain_First
#define rtems_chain_immutable_head _Chain_Head
#define rtems_chain_immutable_last _Chain_Last
#define rtems_chain_immutable_next _Chain_Next
#define rtems_chain_immutable_previous _Chain_Previous
#define rtems_chain_immutable_tail _Chain_Tail
#define rtems_chain_initialize _Chain_Initialize
#define rtems_chain_initialize_empty _Chain_Initialize_empty
#define rtems_chain_initialize_node _Chain_Initialize_node
#define rtems_chain_insert_unprotected _Chain_Insert_unprotected
#define rtems_chain_is_empty _Chain_Is_empty
#define rtems_chain_is_first _Chain_Is_first
#define rtems_chain_is_head _Chain_Is_head
#define rtems_chain_is_last _Chain_Is_last
#define rtems_chain_is_node_off_chain _Chain_Is_node_off_chain
#define rtems_chain_is_null_node(node) _Chain_Are_nodes_equal(node, NULL)
#define rtems_chain_is_tail _Chain_Is_tail
#define rtems_chain_last _Chain_Last
#define rtems_chain_next _Chain_Next
#define rtems_chain_node_count_unprotected _Chain_Node_count_unprotected
#define rtems_chain_prepend_unprotected _Chain_Prepend_unprotected
#define rtems_chain_previous _Chain_Previous
#define rtems_chain_set_off_chain _Chain_Set_off_chain
#define rtems_chain_tail _Chain_Tail

__BEGIN_DECLS

void rtems_chain_append(rtems_chain_control *chain, rtems_chain_node *node);
void rtems_chain_prepend(rtems_chain_control *chain, rtems_chain_node *node);
void rtems_chain_insert(rtems_chain_node *after, rtems_chain_node *node);
void rtems_chain_extract(rtems_chain_node *node);
rtems_chain_node *rtems_chain_get(rtems_chain_control *chain);
bool rtems_chain_append_with_empty_check(rtems_chain_control *chain, rtems_chain_node *node);
bool rtems_chain_prepend_with_empty_check(rtems_chain_control *chain, rtems_chain_node *node);
bool rtems_chain_get_with_empty_check(rtems_chain_control *chain, rtems_chain_node **node);
rtems_status_code rtems_chain_append_with_notification(rtems_chain_control *chain, rtems_chain_node *node,
                                                       rtems_id task, rtems_event_set events);
rtems_status_code rtems_chain_prepend_with_notification(rtems_chain_control *chain, rtems_chain_node *node,
                                                        rtems_id task, rtems_event_set events);
rtems_status_code rtems_chain_get_with_notification(rtems_chain_control *chain, rtems_id task,
                                                    rtems_event_set events, rtems_chain_node **node);
rtems_status_code rtems_chain_get_with_wait(rtems_chain_control *chain, rtems_event_set events,
                                            rtems_interval timeout, rtems_chain_node **node);

__END_DECLS
