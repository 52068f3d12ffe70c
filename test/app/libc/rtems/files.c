/* Descriptors, and the errors that RTEMS gives. */
#include "../main.h"
#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <pwd.h>
#include <rtems/libio.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <utime.h>

static struct stat status;
static char text[32];

static void descriptors(void)
{
  assert(open("/a", O_RDWR | O_CREAT, 0666) == 3 && close(3) == 0);
  for (int expected = 4; expected < 8; expected++) assert(open("/a", O_RDWR) == expected);
  assert(open("/a", O_WRONLY | O_APPEND) == 3);
  FAILS(open("/a", O_RDONLY), ENFILE);
  FAILS(dup(3), EMFILE);
  for (int descriptor = 5; descriptor < 8; descriptor++) close(descriptor);
  FAILS(close(7), EBADF);

  assert(write(4, "hello", 5) == 5 && write(3, "!", 1) == 1 && fcntl(3, F_GETFL) == (O_WRONLY | O_APPEND));
  assert(dup(4) == 5 && read(5, text, sizeof text) == 6 && lseek(4, 0, SEEK_CUR) == 5);
  assert(pread(4, text, 2, 3) == 2 && !memcmp(text, "lo", 2));
  assert(readv(4, (struct iovec[]){{NULL, 0}, {text, 9}}, 2) == 1 && *text == '!');
  FAILS(read(3, text, 1), EBADF);
  FAILS(read(4, NULL, 1), EINVAL);
  FAILS(lseek(4, -1, SEEK_SET), EINVAL);
  FAILS(lseek(STDOUT_FILENO, 0, SEEK_SET), ESPIPE);
  FAILS(ioctl(4, FIONREAD, text), ENOTTY);
  FAILS(fcntl(4, F_SETLK, text), ENOTSUP);
  FAILS(open("/a", O_RDONLY | O_DIRECTORY), ENOTDIR);
  FAILS(open("/a", O_CREAT | O_EXCL, 0), EEXIST);
  assert(isatty(STDIN_FILENO) && !isatty(4));

  assert(ftruncate(4, 300) == 0 && fchown(4, 5, 6) == 0 &&
         utime("/a", &(struct utimbuf){1000, 5000000000}) == 0);
  assert(fstat(4, &status) == 0 && status.st_mode == (S_IFREG | 0644) && status.st_size == 300);
  assert(status.st_uid == 5 && status.st_gid == 6 && status.st_atime == 1000 &&
         status.st_mtime == 5000000000);
  for (int descriptor = 3; descriptor < 6; descriptor++) close(descriptor);
}

static void buffering_and_redirection(void)
{
  FILE *file = fopen("/b", "w");
  int console = dup(STDOUT_FILENO);

  fprintf(file, "%130d", 1);
  assert(stat("/b", &status) == 0 && status.st_size == status.st_blksize);
  assert(fflush(NULL) == 0 && stat("/b", &status) == 0 && status.st_size == 130);
  fclose(file);

  assert(freopen("/b", "w", stdout) == stdout);
  puts("to the file");
  fflush(stdout);
  dup2(console, fileno(stdout));
  close(console);
  file = fopen("/b", "r");
  printf("read back: %s", fgets(text, sizeof text, file));
  fclose(file);
}

static rtems_task elsewhere(rtems_task_argument argument)
{
  (void) argument;
  assert(chroot("/mnt/x") == 0 && !strcmp(getcwd(text, sizeof text), "/") && access("two", F_OK) == 0);
  rtems_task_exit();
}

static char visits[64];

static int note_visit(const char *path, const struct stat *status, int kind, struct FTW *place)
{
  assert(kind == (S_ISDIR(status->st_mode) ? FTW_DP : FTW_F));
  sprintf(visits + strlen(visits), "%s%d ", path + place->base, place->level);
  return 0;
}

static void mounts_and_users(void)
{
  struct dirent **entries;

  FAILS(mount(NULL, "/", "none", RTEMS_FILESYSTEM_READ_WRITE, NULL), EINVAL);
  assert(mount_and_make_target_path(NULL, "/mnt/x", RTEMS_FILESYSTEM_TYPE_IMFS, RTEMS_FILESYSTEM_READ_WRITE,
                                    NULL) == 0);
  assert(rtems_mkdir("/mnt/x/two/deep/", 0700) == 0 && mkfifo("/mnt/x/one", 0600) == 0);
  assert(scandir("/mnt/x", &entries, NULL, alphasort) == 2 && entries[0]->d_type == DT_FIFO &&
         !strcmp(entries[1]->d_name, "two"));
  for (int links = 1; links < LINK_MAX; links++) assert(link("/a", itoa(links, text, 10)) == 0);
  FAILS(link("/a", "one more"), EMLINK);
  FAILS(rename("/a", "/mnt/x/a"), EXDEV);
  assert(nftw("/mnt", note_visit, 1, FTW_DEPTH | FTW_PHYS) == 0 &&
         !strcmp(visits, "deep3 two2 one2 x1 mnt0 "));
  spawn(2, elsewhere, 0);
  rtems_task_wake_after(2);
  assert(access("/mnt/x/two/deep", F_OK) == 0);

  assert(mkdir("/etc", 0755) == 0);
  FAILS(mkdir("/etc", 0755), EEXIST);
  FILE *accounts = fopen("/etc/passwd", "wx");
  fputs("admin:*:0:0:note:Real Name:/home:sh\n", accounts);
  fclose(accounts);
  assert(!strcmp(getpwuid(0)->pw_gecos, "Real Name") && !strcmp(getlogin(), "admin"));
  GIVES_NULL(getpwnam("nobody at all"), EINVAL);
  seteuid(9);
  setegid(9);
  FAILS(chmod("/a", 0), EPERM);
  FAILS(chdir("/mnt/x/two/deep"), EACCES);
  seteuid(0);
  assert(unmount("/mnt/x") == 0);
}

static void run(void)
{
  descriptors();
  mounts_and_users();
  buffering_and_redirection();
}
