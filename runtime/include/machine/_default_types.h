#include <sys/_types.h>
