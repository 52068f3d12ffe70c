#pragma once

#include <rtems/rtems/status.h>

__BEGIN_DECLS

void *rtems_cache_aligned_malloc(size_t size);
rtems_status_code rtems_cache_coherent_add_area(void *begin, uintptr_t size);
void *rtems_cache_coherent_allocate(size_t size, uintptr_t alignment, uintptr_t boundary);
void rtems_cache_coherent_free(void *pointer);

size_t rtems_cache_get_data_cache_size(uint32_t level);
size_t rtems_cache_get_data_line_size(void);
size_t rtems_cache_get_instruction_cache_size(uint32_t level);
size_t rtems_cache_get_instruction_line_size(void);
size_t rtems_cache_get_maximal_line_size(void);

void rtems_cache_flush_multiple_data_lines(const void *begin, size_t size);
void rtems_cache_instruction_sync_after_code_change(const void *begin, size_t size);
void rtems_cache_invalidate_multiple_data_lines(const void *begin, size_t size);
void rtems_cache_invalidate_multiple_instruction_lines(const void *begin, size_t size);

void rtems_cache_disable_data(void);
void rtems_cache_disable_instruction(void);
void rtems_cache_enable_data(void);
void rtems_cache_enable_instruction(void);
void rtems_cache_flush_entire_data(void);
void rtems_cache_freeze_data(void);
void rtems_cache_freeze_instruction(void);
void rtems_cache_invalidate_entire_data(void);
void rtems_cache_invalidate_entire_instruction(void);
void rtems_cache_unfreeze_data(void);
void rtems_cache_unfreeze_instruction(void);

__END_DECLS
