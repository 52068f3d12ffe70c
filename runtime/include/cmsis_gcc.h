#include <virtems/cortex-m.h>
