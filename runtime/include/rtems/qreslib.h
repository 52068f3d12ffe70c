/* The servers of <rtems/cbs.h>, under the names of AQuoSA's library. */
#pragma once

#include <rtems/cbs.h>

typedef int qos_rv;
typedef rtems_cbs_server_id qres_sid_t;
typedef rtems_id tid_t;
typedef time_t qres_time_t;
typedef time_t qres_atime_t;

typedef struct {
  qres_time_t P;
  qres_time_t Q;
} qres_params_t;

#define QOS_OK SCHEDULER_CBS_OK
#define QOS_E_GENERIC SCHEDULER_CBS_ERROR_GENERIC
#define QOS_E_NO_MEMORY SCHEDULER_CBS_ERROR_NO_MEMORY
#define QOS_E_INVALID_PARAM SCHEDULER_CBS_ERROR_INVALID_PARAMETER
#define QOS_E_UNAUTHORIZED SCHEDULER_CBS_ERROR_UNAUTHORIZED
#define QOS_E_UNIMPLEMENTED SCHEDULER_CBS_ERROR_UNIMPLEMENTED
#define QOS_E_MISSING_COMPONENT SCHEDULER_CBS_ERROR_MISSING_COMPONENT
#define QOS_E_INCONSISTENT_STATE SCHEDULER_CBS_ERROR_INCONSISTENT_STATE
#define QOS_E_SYSTEM_OVERLOAD SCHEDULER_CBS_ERROR_SYSTEM_OVERLOAD
#define QOS_E_INTERNAL_ERROR SCHEDULER_CBS_ERROR_INTERNAL_ERROR
#define QOS_E_NOT_FOUND SCHEDULER_CBS_ERROR_NOT_FOUND
#define QOS_E_FULL SCHEDULER_CBS_ERROR_FULL
#define QOS_E_EMPTY SCHEDULER_CBS_ERROR_EMPTY
#define QOS_E_NOSERVER SCHEDULER_CBS_ERROR_NOSERVER

#define qres_init rtems_cbs_initialize
#define qres_cleanup rtems_cbs_cleanup
#define qres_create_server(parameters, id)                                                                   \
  rtems_cbs_create_server((rtems_cbs_parameters *) (parameters), NULL, id)
#define qres_destroy_server rtems_cbs_destroy_server
#define qres_attach_thread(id, process, task) rtems_cbs_attach_thread(id, task)
#define qres_detach_thread(id, process, task) rtems_cbs_detach_thread(id, task)
#define qres_get_sid(process, task, id) rtems_cbs_get_server_id(task, id)
#define qres_get_params(id, parameters) rtems_cbs_get_parameters(id, (rtems_cbs_parameters *) (parameters))
#define qres_set_params(id, parameters) rtems_cbs_set_parameters(id, (rtems_cbs_parameters *) (parameters))
#define qres_get_exec_time rtems_cbs_get_execution_time
#define qres_get_curr_budget rtems_cbs_get_remaining_budget
#define qres_get_appr_budget rtems_cbs_get_approved_budget
