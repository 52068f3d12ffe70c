#include <sys/unistd.h>
