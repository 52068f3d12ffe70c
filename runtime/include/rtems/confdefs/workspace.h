/* The size of the workspace, and who allocates stacks. src/config/workspace-size.ts has the same costs. */
#pragma once

/* A block has a header of 8 bytes, and is a multiple of 16. */
#define _CONFIGURE_HEAP_OVERHEAD 8U
#define _CONFIGURE_BLOCK(bytes) ((uintptr_t) ((bytes) == 0 ? 0 : RTEMS_ALIGN_UP((bytes) + 8U, 16U)))

/* A message has a header of 16 bytes. */
#define CONFIGURE_MESSAGE_BUFFERS_FOR_QUEUE(count, size)                                                     \
  _CONFIGURE_BLOCK((count) * (RTEMS_ALIGN_UP(size, 4U) + 16U))

#ifdef CONFIGURE_TASK_STACK_FROM_ALLOCATOR
#define _CONFIGURE_STACK(bytes)                                                                              \
  CONFIGURE_TASK_STACK_FROM_ALLOCATOR(RTEMS_ALIGN_UP(bytes, CPU_STACK_ALIGNMENT))
#else
#define _CONFIGURE_STACK(bytes) _CONFIGURE_BLOCK(bytes)
#endif

/* What a stack costs beyond the least, which every thread is counted with. */
#define _CONFIGURE_BEYOND(bytes, least)                                                                      \
  ((uint32_t) (bytes) > (uint32_t) (least) ? _CONFIGURE_STACK(bytes) - _CONFIGURE_STACK(least) : 0)
#ifndef _CONFIGURE_INIT_STACK
#define _CONFIGURE_INIT_STACK 0
#endif
#ifndef _CONFIGURE_POSIX_INIT_STACK
#define _CONFIGURE_POSIX_INIT_STACK 0
#endif

#if defined(CONFIGURE_IDLE_TASK_STORAGE_SIZE) && defined(CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE)
#error "Define only one of CONFIGURE_IDLE_TASK_STORAGE_SIZE and CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE"
#elif defined(CONFIGURE_IDLE_TASK_STORAGE_SIZE) || defined(CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE)
#define _CONFIGURE_IDLE_TASKS_HAVE_STORAGE 1
#else
#define _CONFIGURE_IDLE_TASKS_HAVE_STORAGE 0
#endif

#ifdef CONFIGURE_EXECUTIVE_RAM_SIZE

_CONFIGURE_CHECK((CONFIGURE_EXTRA_TASK_STACKS) == 0,
                 "CONFIGURE_EXTRA_TASK_STACKS cannot add to CONFIGURE_EXECUTIVE_RAM_SIZE");
#define _CONFIGURE_STACK_SPACE_SIZE 0

#else

/* A named POSIX object keeps a name of up to 255 characters, and a queued signal takes 20 bytes. */
#define _CONFIGURE_POSIX_MEMORY                                                                              \
  (_CONFIGURE_BLOCK(256) * (_CONFIGURE_COUNT(CONFIGURE_MAXIMUM_POSIX_MESSAGE_QUEUES) +                       \
                            _CONFIGURE_COUNT(CONFIGURE_MAXIMUM_POSIX_SEMAPHORES) +                           \
                            _CONFIGURE_COUNT(CONFIGURE_MAXIMUM_POSIX_SHMS)) +                                \
   _CONFIGURE_BLOCK(20 * (CONFIGURE_MAXIMUM_POSIX_QUEUED_SIGNALS)))

#define CONFIGURE_EXECUTIVE_RAM_SIZE                                                                         \
  (_CONFIGURE_HEAP_OVERHEAD + _CONFIGURE_POSIX_MEMORY + (CONFIGURE_MESSAGE_BUFFER_MEMORY) +                  \
   1024U * (CONFIGURE_MEMORY_OVERHEAD))

#define _CONFIGURE_IDLE_STACKS                                                                               \
  (_CONFIGURE_IDLE_TASKS_HAVE_STORAGE                                                                        \
       ? 0                                                                                                   \
       : (CONFIGURE_MAXIMUM_PROCESSORS) *_CONFIGURE_STACK(CONFIGURE_IDLE_TASK_STACK_SIZE))
#define _CONFIGURE_TASK_STACKS                                                                               \
  (_CONFIGURE_COUNT(_CONFIGURE_TASKS - (CONFIGURE_MINIMUM_TASKS_WITH_USER_PROVIDED_STORAGE)) *               \
       _CONFIGURE_STACK(CONFIGURE_MINIMUM_TASK_STACK_SIZE) +                                                 \
   _CONFIGURE_BEYOND(_CONFIGURE_INIT_STACK, CONFIGURE_MINIMUM_TASK_STACK_SIZE))
#define _CONFIGURE_POSIX_STACKS                                                                              \
  (_CONFIGURE_COUNT(CONFIGURE_MAXIMUM_POSIX_THREADS) *                                                       \
       _CONFIGURE_STACK(CONFIGURE_MINIMUM_POSIX_THREAD_STACK_SIZE) +                                         \
   _CONFIGURE_BEYOND(_CONFIGURE_POSIX_INIT_STACK, CONFIGURE_MINIMUM_POSIX_THREAD_STACK_SIZE))
#define _CONFIGURE_STACK_SPACE_SIZE                                                                          \
  ((uintptr_t) (_CONFIGURE_HEAP_OVERHEAD + _CONFIGURE_IDLE_STACKS + _CONFIGURE_TASK_STACKS +                 \
                _CONFIGURE_POSIX_STACKS + (CONFIGURE_EXTRA_TASK_STACKS)))

#endif

uint32_t rtems_minimum_stack_size = CONFIGURE_MINIMUM_TASK_STACK_SIZE;

#if defined(CONFIGURE_TASK_STACK_ALLOCATOR) != defined(CONFIGURE_TASK_STACK_DEALLOCATOR)
#error "CONFIGURE_TASK_STACK_ALLOCATOR and CONFIGURE_TASK_STACK_DEALLOCATOR need each other"
#endif

#if defined(CONFIGURE_TASK_STACK_ALLOCATOR) && defined(CONFIGURE_TASK_STACK_DEALLOCATOR)
_CONFIGURE_NOT_NULL(TASK_STACK_ALLOCATOR);
_CONFIGURE_NOT_NULL(TASK_STACK_DEALLOCATOR);
#define _CONFIGURE_STACKS_AVOID_WORK_SPACE _CONFIGURE_HAS(TASK_STACK_ALLOCATOR_AVOIDS_WORK_SPACE)
const Stack_Allocator_allocate _Stack_Allocator_allocate = CONFIGURE_TASK_STACK_ALLOCATOR;
const Stack_Allocator_free _Stack_Allocator_free = CONFIGURE_TASK_STACK_DEALLOCATOR;
const bool _Stack_Allocator_avoids_workspace = _CONFIGURE_STACKS_AVOID_WORK_SPACE;
#ifdef CONFIGURE_TASK_STACK_ALLOCATOR_INIT
_CONFIGURE_NOT_NULL(TASK_STACK_ALLOCATOR_INIT);
const Stack_Allocator_initialize _Stack_Allocator_initialize = CONFIGURE_TASK_STACK_ALLOCATOR_INIT;
#endif
#else
#define _CONFIGURE_STACKS_AVOID_WORK_SPACE 0
#endif

#ifdef CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE
const Stack_Allocator_allocate_for_idle _Stack_Allocator_allocate_for_idle =
    CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE;
#endif

#if defined(CONFIGURE_IDLE_TASK_BODY) || defined(CONFIGURE_TASK_STACK_ALLOCATOR_FOR_IDLE)
__BEGIN_DECLS
void _Configure_Idle_tasks(void);
__END_DECLS
RTEMS_SYSINIT_ITEM(_Configure_Idle_tasks, RTEMS_SYSINIT_IDLE_THREADS, RTEMS_SYSINIT_ORDER_LAST);
#endif
