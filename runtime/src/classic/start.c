/* Initialization: everything between the reset and the first task. */
#include <rtems.h>
#include <rtems/rtems/tasksdata.h>
#include <rtems/score/sysstate.h>
#include <rtems/sysinit.h>
#include <string.h>

RTEMS_LINKER_ROSET(_Sysinit, rtems_sysinit_item);
RTEMS_LINKER_RWSET(notes, Linker_set_Note);

System_state_Codes _System_state_Current;

void __wasm_call_ctors(void);

static bool precedes(const Linker_set_Note *a, const Linker_set_Note *b)
{
  return a->set != b->set ? a->set < b->set : strcmp(a->order, b->order) < 0;
}

/* Moves an item to an earlier place in its set. Those between make way, and keep their order. */
static void move_item(Linker_set_Note *moved, char *place)
{
  char value[moved->size];
  Linker_set_Note *note;

  memcpy(value, moved->item, moved->size);
  memmove(place + moved->size, place, (size_t) (moved->item - place));
  memcpy(place, value, moved->size);
  RTEMS_LINKER_SET_FOREACH(notes, note)
  {
    if (note->item >= place && note->item < moved->item) note->item += moved->size;
  }
  moved->item = NULL;
}

static void sort_linker_sets(void)
{
  char *set = NULL, *place = NULL;

  for (;;) {
    Linker_set_Note *first = NULL, *note;

    RTEMS_LINKER_SET_FOREACH(notes, note)
    {
      if (note->item && (!first || precedes(note, first))) first = note;
    }
    if (!first) return;
    if (first->set != set) place = set = first->set;
    move_item(first, place);
    place += first->size;
  }
}

void __virtems_start(void)
{
  static rtems_tcb control_blocks[32];
  const rtems_sysinit_item *item;

  __virtems_use_control_blocks(control_blocks, RTEMS_ARRAY_SIZE(control_blocks));
  __virtems_use_extensions(_User_extensions_Initial_extensions, _User_extensions_Initial_count);
  __virtems_use_stack_allocator(_Stack_Allocator_allocate, _Stack_Allocator_free);
  sort_linker_sets();
  RTEMS_COMPILER_MEMORY_BARRIER();
  RTEMS_LINKER_SET_FOREACH(_Sysinit, item)
  {
    item->handler();
  }
  _System_state_Current = SYSTEM_STATE_UP;
}

__attribute__((export_name("__virtems_construct"))) void __virtems_construct(void)
{
  __wasm_call_ctors();
}

static void initialize_stack_allocator(void)
{
  if (_Stack_Allocator_initialize) _Stack_Allocator_initialize(rtems_configuration_get_stack_space_size());
}

RTEMS_SYSINIT_ITEM(initialize_stack_allocator, RTEMS_SYSINIT_STACK_ALLOCATOR, RTEMS_SYSINIT_ORDER_MIDDLE);

static void idle_tasks_exist(void)
{
  _System_state_Current = SYSTEM_STATE_BEFORE_MULTITASKING;
  __virtems_announce_idle_tasks();
}

RTEMS_SYSINIT_ITEM(idle_tasks_exist, RTEMS_SYSINIT_IDLE_THREADS, RTEMS_SYSINIT_ORDER_MIDDLE);

static void open_standard_files(void)
{
  __virtems_check_standard_files();
}

RTEMS_SYSINIT_ITEM(open_standard_files, RTEMS_SYSINIT_STD_FILE_DESCRIPTORS, RTEMS_SYSINIT_ORDER_MIDDLE);

void _RTEMS_tasks_Initialize_user_task(void)
{
  const rtems_initialization_tasks_table *task = &_RTEMS_tasks_User_task_table;
  rtems_id id;

  if (rtems_task_create(task->name, task->initial_priority, task->stack_size, task->mode_set,
                        task->attribute_set, &id))
    _Internal_error(INTERNAL_ERROR_RTEMS_INIT_TASK_CREATE_FAILED);
  __virtems_claim_constructors(id);
  rtems_task_start(id, task->entry_point, task->argument);
}

void _RTEMS_tasks_Construct_user_task(void)
{
  const RTEMS_tasks_User_task_config *task = &_RTEMS_tasks_User_task_config;
  rtems_id id;

  if (rtems_task_construct(&task->config, &id))
    _Internal_error(INTERNAL_ERROR_RTEMS_INIT_TASK_CONSTRUCT_FAILED);
  __virtems_claim_constructors(id);
  rtems_task_start(id, task->entry_point, task->argument);
}

/* The way by which the host raises a fatal error. */
__attribute__((export_name("__virtems_terminate"))) void __virtems_terminate(rtems_fatal_source source,
                                                                             rtems_fatal_code code)
{
  _Terminate(source, code);
}
