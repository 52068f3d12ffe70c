/* The heap runs out, and comes back whole. */
#include "../main.h"
#include <malloc.h>
#include <rtems/malloc.h>

static void run(void)
{
  size_t before = malloc_free_space();
  void *volatile chain = NULL, *volatile block, *aligned;
  Heap_Information_block information;
  uintptr_t largest;

  assert((block = malloc(0)) == NULL);
  GIVES_NULL(block = malloc(SIZE_MAX), ENOMEM);
  GIVES_NULL(block = calloc(1 << 16, 1 << 16), ENOMEM);
  for (; (block = malloc(before / 100)); chain = block) *(void **) block = chain;
  assert(errno == ENOMEM && malloc_free_space() < before / 50);
  for (; chain; chain = block) {
    block = *(void **) chain;
    free(chain);
  }
  assert(malloc_free_space() == before);

  char *volatile text = strdup("kept");
  assert((block = realloc(text, 1000)) == text && malloc_usable_size(text) >= 1000);
  chain = malloc(8);
  assert((block = realloc(text, 5000)) != text && !strcmp(block, "kept"));
  free(chain);
  assert((chain = realloc(block, 0)) == NULL);

  assert(posix_memalign(&aligned, 12, 8) == EINVAL);
  assert(posix_memalign(&aligned, 4096, 8) == 0);
  assert((uintptr_t) (block = aligned) % 4096 == 0);
  free(aligned);

  void *hoard = rtems_heap_greedy_allocate((uintptr_t[]){100}, 1);
  assert((block = malloc(200)) == NULL && (block = malloc(100)) != NULL);
  GIVES_NULL(fopen("/dev/null", "r"), ENOMEM);
  puts("no buffer, and still printed");
  free(block);
  rtems_heap_greedy_free(hoard);

  hoard = rtems_heap_greedy_allocate_all_except_largest(&largest);
  assert((block = malloc(largest + 1)) == NULL && (block = malloc(largest)) != NULL);
  free(block);
  rtems_heap_greedy_free(hoard);
  assert(malloc_info(&information) == 0 && information.Free.largest == before &&
         information.Stats.resizes == 1);
}
