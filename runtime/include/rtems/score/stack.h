#pragma once

#include <rtems/score/cpu.h>

#define STACK_MINIMUM_SIZE CPU_STACK_MINIMUM_SIZE

typedef struct {
  size_t size;
  void *area;
} Stack_Control;

typedef void (*Stack_Allocator_initialize)(size_t stack_space_size);
typedef void *(*Stack_Allocator_allocate)(size_t stack_size);
typedef void (*Stack_Allocator_free)(void *address);
typedef void *(*Stack_Allocator_allocate_for_idle)(uint32_t cpu, size_t *stack_size);

__BEGIN_DECLS

extern uint32_t rtems_minimum_stack_size;

/* Null, unless the configuration defines them. */
extern const Stack_Allocator_initialize _Stack_Allocator_initialize;
extern const Stack_Allocator_allocate _Stack_Allocator_allocate;
extern const Stack_Allocator_free _Stack_Allocator_free;
extern const Stack_Allocator_allocate_for_idle _Stack_Allocator_allocate_for_idle;
extern const bool _Stack_Allocator_avoids_workspace;

__END_DECLS
