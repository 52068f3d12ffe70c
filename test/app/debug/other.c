/* A second file, with a static of the same name and a type that only it knows. */
struct hidden {
  int secret;
};

static struct hidden instance = {42};
static int count = 2;
int *counted = &count;
struct hidden *opaque = &instance;
