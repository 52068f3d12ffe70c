/* What clang's landing pads use by name. It would rename these if exceptions.cpp, which has pads too, defined
 * them. */
#include <stdint.h>

_Noreturn void __virtems_resume(void *thrown);

__thread uintptr_t __THREW__;
__thread int __threwValue;

/* Tells a pad which of its handlers takes the exception. */
static __thread int selector;

void __virtems_select_handler(int value)
{
  selector = value;
}

int getTempRet0(void)
{
  return selector;
}

int llvm_eh_typeid_for(const void *type)
{
  return (int) (uintptr_t) type;
}

void __resumeException(void *thrown)
{
  __virtems_resume(thrown);
}
