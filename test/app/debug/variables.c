/* A variable of every kind. */
#include "../../support/setup.h"
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum mode { OFF, HEATING, COOLING = -2 };
enum permission { READ = 1, WRITE = 2, EXECUTE = 4 };

struct node {
  const char *name;
  struct node *next;
};

struct settings {
  enum mode mode;
  float setpoint;
  char label[8];
  struct {
    unsigned enabled : 1;
    int trim : 4;
    unsigned long long wide : 40;
  } flags;
  union {
    uint32_t word;
    uint8_t bytes[4];
  };
  int (*filter)(int);
};

struct hidden;

static int halve(int value)
{
  return value / 2;
}

int negate(int value)
{
  return -value;
}

struct settings settings = {HEATING, 21.1f, "hall", {1, -3, 1ULL << 39}, {0x01020304}, halve};
static struct node second = {"second", NULL}, first = {"first", &second};
int (*spare_filter)(int);
struct node *head = &first;
void *anything = &second;
extern struct hidden *opaque;
enum permission permissions = READ | EXECUTE;
static int count = 1;
bool ready = true;
char letter = 'q';
uint8_t level = 200;
int64_t smallest = INT64_MIN;
uint64_t largest = UINT64_MAX;
double ratio = 0.1;
long double precise = -2.5L;
atomic_int visitors = 7;
short grid[2][3] = {{1, 2, 3}, {-4, -5, -6}};
int samples[1000] = {5, 6, 7};
unsigned squares[300];
const char *hostile = "a\033[2J\"b\"\n\xff";
const char *greeting = "gr\xc3\xbc\xc3\x9f";
rtems_id lock;
rtems_name lock_name = rtems_build_name('L', 'O', 'C', 'K');
rtems_status_code status = RTEMS_TIMEOUT;
_Thread_local int own = 3;
volatile uint32_t *pin_levels = (volatile uint32_t *) 0x400e0e3c;

static rtems_task Init(rtems_task_argument argument)
{
  static int wakings;

  rtems_semaphore_create(lock_name, 0, RTEMS_COUNTING_SEMAPHORE, 0, &lock);
  spare_filter = negate;
  for (unsigned index = 0; index < 300; index++) squares[index] = index * index;
  for (;;) {
    own++;
    rtems_semaphore_obtain(lock, RTEMS_WAIT, RTEMS_NO_TIMEOUT);
    printf("%d: %s %.1f %d %d, other %d\n", ++wakings, settings.label, settings.setpoint, settings.flags.trim,
           settings.filter(count), opaque != NULL);
  }
}
