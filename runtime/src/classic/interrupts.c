/* Interrupt locks, and the servers that run handlers in a task. */
#include <rtems.h>
#include <rtems/chain.h>
#include <rtems/thread.h>
#include <stdlib.h>

typedef rtems_interrupt_server_control server_control;
typedef rtems_interrupt_server_entry server_entry;
typedef rtems_interrupt_server_action server_action;

#define NO_VECTOR UINT32_MAX

const uint32_t rtems_interrupt_mask = RTEMS_INTERRUPT_MASK;

rtems_mode rtems_interrupt_level_body(uint32_t level)
{
  return RTEMS_INTERRUPT_LEVEL(level);
}

void rtems_interrupt_lock_initialize(rtems_interrupt_lock *lock, RTEMS_UNUSED const char *name)
{
  *lock = (rtems_interrupt_lock){0, 0};
}

void rtems_interrupt_lock_destroy(RTEMS_UNUSED rtems_interrupt_lock *lock)
{
}

void rtems_interrupt_lock_interrupt_disable(rtems_interrupt_lock_context *context)
{
  rtems_interrupt_local_disable(context->level);
}

void rtems_interrupt_lock_acquire_isr(rtems_interrupt_lock *lock,
                                      RTEMS_UNUSED rtems_interrupt_lock_context *context)
{
  unsigned ticket = __atomic_fetch_add(&lock->next_ticket, 1, __ATOMIC_ACQUIRE);

  while (__atomic_load_n(&lock->now_serving, __ATOMIC_ACQUIRE) != ticket) {
  }
}

void rtems_interrupt_lock_release_isr(rtems_interrupt_lock *lock,
                                      RTEMS_UNUSED rtems_interrupt_lock_context *context)
{
  __atomic_fetch_add(&lock->now_serving, 1, __ATOMIC_RELEASE);
}

void rtems_interrupt_lock_acquire(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context)
{
  rtems_interrupt_lock_interrupt_disable(context);
  rtems_interrupt_lock_acquire_isr(lock, context);
}

void rtems_interrupt_lock_release(rtems_interrupt_lock *lock, rtems_interrupt_lock_context *context)
{
  rtems_interrupt_lock_release_isr(lock, context);
  rtems_interrupt_local_enable(context->level);
}

void rtems_interrupt_entry_initialize(rtems_interrupt_entry *entry, rtems_interrupt_handler routine,
                                      void *argument, const char *info)
{
  *entry = (rtems_interrupt_entry) RTEMS_INTERRUPT_ENTRY_INITIALIZER(routine, argument, info);
}

static RTEMS_CHAIN_DEFINE_EMPTY(servers);
/* Guards the list of servers, and the actions of each vector. */
static rtems_recursive_mutex registry = RTEMS_RECURSIVE_MUTEX_INITIALIZER("Interrupt servers");

static server_control *find_server(uint32_t index)
{
  server_control *found = NULL;

  rtems_recursive_mutex_lock(&registry);
  for (Chain_Node *node = rtems_chain_first(&servers); node->next; node = node->next) {
    server_control *server = RTEMS_CONTAINER_OF(node, server_control, node);

    if (server->index == index) found = server;
  }
  rtems_recursive_mutex_unlock(&registry);
  return found;
}

static server_entry *take_entry(server_control *server)
{
  rtems_interrupt_lock_context context;

  rtems_interrupt_lock_acquire(&server->lock, &context);
  Chain_Node *node = rtems_chain_get_unprotected(&server->entries);
  if (node) rtems_chain_set_off_chain(node);
  rtems_interrupt_lock_release(&server->lock, &context);
  return (server_entry *) node;
}

static void await_event(rtems_event_set event)
{
  rtems_event_system_receive(event, RTEMS_EVENT_ALL | RTEMS_WAIT, RTEMS_NO_TIMEOUT, &event);
}

static rtems_task serve(rtems_task_argument server)
{
  for (;;) {
    await_event(RTEMS_EVENT_SYSTEM_SERVER);
    for (server_entry *entry; (entry = take_entry((server_control *) server));) {
      /* An action may end its own life and the entry's. */
      rtems_vector_number vector = entry->vector;

      for (server_action *action = entry->actions, *next; action; action = next) {
        next = action->next;
        action->handler(action->arg);
      }
      if (vector != NO_VECTOR) rtems_interrupt_vector_enable(vector);
    }
  }
}

/* The vector stays off until the server has run the actions. */
void rtems_interrupt_server_entry_submit(server_entry *entry)
{
  server_control *server = entry->server;
  rtems_interrupt_lock_context context;

  if (entry->vector != NO_VECTOR) rtems_interrupt_vector_disable(entry->vector);
  rtems_interrupt_lock_acquire(&server->lock, &context);
  if (rtems_chain_is_node_off_chain(&entry->node))
    rtems_chain_append_unprotected(&server->entries, &entry->node);
  else
    server->errors++;
  rtems_interrupt_lock_release(&server->lock, &context);
  rtems_event_system_send(server->server, RTEMS_EVENT_SYSTEM_SERVER);
}

typedef struct {
  rtems_interrupt_server_request request;
  rtems_id caller;
} errand;

static void answer(void *argument)
{
  rtems_event_transient_send(((errand *) argument)->caller);
}

/* Waits until the server, in its turn, has run a routine that calls `answer`. */
static rtems_status_code send_errand(server_control *server, rtems_interrupt_handler routine)
{
  if (!server) return RTEMS_INVALID_ID;

  errand errand = {.request.entry = {.server = server, .vector = NO_VECTOR}, .caller = rtems_task_self()};

  rtems_interrupt_server_action_prepend(&errand.request.entry, &errand.request.action, routine, &errand);
  rtems_interrupt_server_request_submit(&errand.request);
  return rtems_event_transient_receive(RTEMS_WAIT, RTEMS_NO_TIMEOUT);
}

static void withdraw(server_entry *entry)
{
  rtems_interrupt_lock_context context;

  rtems_interrupt_lock_acquire(&entry->server->lock, &context);
  if (!rtems_chain_is_node_off_chain(&entry->node)) rtems_chain_extract_unprotected(&entry->node);
  rtems_chain_set_off_chain(&entry->node);
  rtems_interrupt_lock_release(&entry->server->lock, &context);
}

/* Afterwards the server is in none of the actions that it had begun. */
static void let_finish(server_control *server)
{
  if (rtems_task_self() != server->server) send_errand(server, answer);
}

void rtems_interrupt_server_entry_destroy(server_entry *entry)
{
  withdraw(entry);
  let_finish(entry->server);
}

rtems_status_code rtems_interrupt_server_entry_move(server_entry *entry, uint32_t index)
{
  server_control *server = find_server(index);

  if (server) entry->server = server;
  return server ? RTEMS_SUCCESSFUL : RTEMS_INVALID_ID;
}

rtems_status_code rtems_interrupt_server_entry_initialize(uint32_t index, server_entry *entry)
{
  *entry = (server_entry){.vector = NO_VECTOR};
  return rtems_interrupt_server_entry_move(entry, index);
}

void rtems_interrupt_server_action_prepend(server_entry *entry, server_action *action,
                                           rtems_interrupt_handler routine, void *argument)
{
  *action = (server_action){entry->actions, routine, argument};
  entry->actions = action;
}

rtems_status_code rtems_interrupt_server_request_initialize(uint32_t index,
                                                            rtems_interrupt_server_request *request,
                                                            rtems_interrupt_handler routine, void *argument)
{
  rtems_status_code status = rtems_interrupt_server_entry_initialize(index, &request->entry);

  rtems_interrupt_server_action_prepend(&request->entry, &request->action, routine, argument);
  return status;
}

void rtems_interrupt_server_request_set_vector(rtems_interrupt_server_request *request,
                                               rtems_vector_number vector)
{
  request->entry.vector = vector;
}

void rtems_interrupt_server_request_submit(rtems_interrupt_server_request *request)
{
  rtems_interrupt_server_entry_submit(&request->entry);
}

void rtems_interrupt_server_request_destroy(rtems_interrupt_server_request *request)
{
  rtems_interrupt_server_entry_destroy(&request->entry);
}

static void enlist(server_control *server, rtems_id task, uint32_t index, void (*destroy)(server_control *))
{
  *server = (server_control){.server = task, .index = index, .destroy = destroy};
  rtems_chain_initialize_empty(&server->entries);
  rtems_recursive_mutex_lock(&registry);
  rtems_chain_append_unprotected(&servers, &server->node);
  rtems_recursive_mutex_unlock(&registry);
  rtems_task_start(task, serve, (rtems_task_argument) server);
}

static void free_server(server_control *server)
{
  free(server);
}

static rtems_status_code move_task(rtems_id task, size_t size, const cpu_set_t *processors,
                                   rtems_task_priority priority)
{
  rtems_id scheduler;
  rtems_status_code status = rtems_scheduler_ident_by_processor_set(size, processors, &scheduler);

  if (status == RTEMS_SUCCESSFUL) status = rtems_task_set_scheduler(task, scheduler, priority);
  return status == RTEMS_SUCCESSFUL ? rtems_task_set_affinity(task, size, processors) : status;
}

/* One server for each processor, with its index. A scheduler that cannot pin a task lets it roam. */
rtems_status_code rtems_interrupt_server_initialize(rtems_task_priority priority, size_t stack_size,
                                                    rtems_mode modes, rtems_attribute attributes,
                                                    uint32_t *server_count)
{
  rtems_status_code status = find_server(0) ? RTEMS_INCORRECT_STATE : RTEMS_SUCCESSFUL;
  uint32_t index = 0;

  while (status == RTEMS_SUCCESSFUL && index < rtems_scheduler_get_processor_maximum()) {
    server_control *server = malloc(sizeof *server);
    rtems_id task;

    status = server ? rtems_task_create(rtems_build_name('I', 'R', 'Q', 'S'), priority, stack_size, modes,
                                        attributes, &task)
                    : RTEMS_NO_MEMORY;
    if (status != RTEMS_SUCCESSFUL) {
      free(server);
      break;
    }
    move_task(task, sizeof(cpu_set_t), &(cpu_set_t){{1UL << index}}, priority);
    enlist(server, task, index++, free_server);
  }
  if (server_count) *server_count = index;
  return status;
}

rtems_status_code rtems_interrupt_server_create(server_control *server,
                                                const rtems_interrupt_server_config *config, uint32_t *index)
{
  rtems_id task;
  rtems_status_code status = rtems_task_create(config->name, config->priority, config->storage_size,
                                               config->modes, config->attributes, &task);

  if (status != RTEMS_SUCCESSFUL) return status;
  *index = rtems_scheduler_get_processor_maximum() + rtems_object_id_get_index(task);
  enlist(server, task, *index, config->destroy);
  return status;
}

static void retire(void *argument)
{
  server_control *server = ((errand *) argument)->request.entry.server;

  rtems_recursive_mutex_lock(&registry);
  rtems_chain_extract_unprotected(&server->node);
  rtems_recursive_mutex_unlock(&registry);
  if (server->destroy) server->destroy(server);
  answer(argument);
  rtems_task_exit();
}

rtems_status_code rtems_interrupt_server_delete(uint32_t index)
{
  return send_errand(find_server(index), retire);
}

static void rest(void *argument)
{
  answer(argument);
  await_event(RTEMS_EVENT_SYSTEM_SERVER_RESUME);
}

rtems_status_code rtems_interrupt_server_suspend(uint32_t index)
{
  return send_errand(find_server(index), rest);
}

rtems_status_code rtems_interrupt_server_resume(uint32_t index)
{
  server_control *server = find_server(index);

  if (server) rtems_event_system_send(server->server, RTEMS_EVENT_SYSTEM_SERVER_RESUME);
  return send_errand(server, answer);
}

rtems_status_code rtems_interrupt_server_set_affinity(uint32_t index, size_t size, const cpu_set_t *affinity,
                                                      rtems_task_priority priority)
{
  server_control *server = find_server(index);

  return server ? move_task(server->server, size, affinity, priority) : RTEMS_INVALID_ID;
}

/* A vector's handlers in a server are the actions of one entry, which an ordinary handler submits. */
static void trigger(void *entry)
{
  rtems_interrupt_server_entry_submit(entry);
}

typedef struct {
  server_control *server;
  server_entry *entry;
  const char *info;
  rtems_option options;
} binding;

static void note_binding(void *context, const char *info, rtems_option options,
                         rtems_interrupt_handler handler, void *argument)
{
  binding *found = context;

  if (handler == trigger) *found = (binding){found->server, argument, info, options};
}

static rtems_status_code find_binding(uint32_t index, rtems_vector_number vector, binding *found)
{
  *found = (binding){.server = find_server(index)};
  return found->server ? rtems_interrupt_handler_iterate(vector, note_binding, found) : RTEMS_INVALID_ID;
}

/* The link to that action, or the one at the end. */
static server_action **find_action(server_entry *entry, rtems_interrupt_handler routine, void *argument)
{
  server_action **link = &entry->actions;

  while (*link && ((*link)->handler != routine || (*link)->arg != argument)) link = &(*link)->next;
  return link;
}

static rtems_status_code bind(const binding *found, rtems_vector_number vector, const char *info,
                              rtems_option options, server_action *action)
{
  if (found->entry) {
    server_action **link = find_action(found->entry, action->handler, action->arg);

    if (RTEMS_INTERRUPT_IS_UNIQUE(options | found->options)) return RTEMS_RESOURCE_IN_USE;
    if (*link) return RTEMS_TOO_MANY;
    *link = action;
    return RTEMS_SUCCESSFUL;
  }

  server_entry *entry = malloc(sizeof *entry);

  if (!entry) return RTEMS_NO_MEMORY;
  *entry = (server_entry){.server = found->server, .vector = vector, .actions = action};

  rtems_status_code status =
      rtems_interrupt_handler_install(vector, info, options & RTEMS_INTERRUPT_UNIQUE, trigger, entry);

  if (status != RTEMS_SUCCESSFUL) free(entry);
  return status;
}

rtems_status_code rtems_interrupt_server_handler_install(uint32_t index, rtems_vector_number vector,
                                                         const char *info, rtems_option options,
                                                         rtems_interrupt_handler routine, void *argument)
{
  server_action *action = malloc(sizeof *action);
  binding found;

  if (!action) return RTEMS_NO_MEMORY;
  *action = (server_action){NULL, routine, argument};
  rtems_recursive_mutex_lock(&registry);

  rtems_status_code status = find_binding(index, vector, &found);

  if (status == RTEMS_SUCCESSFUL) status = bind(&found, vector, info, options, action);
  rtems_recursive_mutex_unlock(&registry);
  if (status != RTEMS_SUCCESSFUL) free(action);
  return status;
}

rtems_status_code rtems_interrupt_server_handler_remove(uint32_t index, rtems_vector_number vector,
                                                        rtems_interrupt_handler routine, void *argument)
{
  binding found;

  rtems_recursive_mutex_lock(&registry);

  rtems_status_code status = find_binding(index, vector, &found);
  server_entry *entry = found.entry;
  server_action **link = entry ? find_action(entry, routine, argument) : NULL;
  server_action *action = link ? *link : NULL;

  if (action) *link = action->next;

  bool was_last = action && !entry->actions;

  if (was_last) {
    rtems_interrupt_handler_remove(vector, trigger, entry);
    withdraw(entry);
  }
  rtems_recursive_mutex_unlock(&registry);
  if (!action) return status != RTEMS_SUCCESSFUL ? status : entry ? RTEMS_UNSATISFIED : RTEMS_INVALID_ID;
  let_finish(entry->server);
  free(action);
  if (was_last) free(entry);
  return status;
}

rtems_status_code rtems_interrupt_server_handler_iterate(uint32_t index, rtems_vector_number vector,
                                                         rtems_interrupt_per_handler_routine routine,
                                                         void *argument)
{
  binding found;

  rtems_recursive_mutex_lock(&registry);

  rtems_status_code status = find_binding(index, vector, &found);

  if (status == RTEMS_SUCCESSFUL && !found.entry) status = RTEMS_UNSATISFIED;
  for (server_action *action = found.entry ? found.entry->actions : NULL; action; action = action->next)
    routine(argument, found.info, found.options, action->handler, action->arg);
  rtems_recursive_mutex_unlock(&registry);
  return status;
}

rtems_status_code rtems_interrupt_server_move(uint32_t from, rtems_vector_number vector, uint32_t to)
{
  server_control *destination = find_server(to);
  binding found;
  rtems_status_code status = find_binding(from, vector, &found);

  if (status != RTEMS_SUCCESSFUL || !destination) return RTEMS_INVALID_ID;
  if (!found.entry) return status;
  rtems_interrupt_vector_disable(vector);
  rtems_interrupt_server_entry_destroy(found.entry);
  found.entry->server = destination;
  return rtems_interrupt_vector_enable(vector);
}
