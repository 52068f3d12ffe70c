#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Gives -1 for a null set or a number that is no signal's. Otherwise `bit` is that signal's, or 0 for 0. */
static int find_bit(const sigset_t *set, int number, sigset_t *bit)
{
  if (set == NULL || number < 0 || number > NSIG) {
    errno = EINVAL;
    return -1;
  }
  *bit = number == 0 ? 0 : 1UL << (number - 1);
  return 0;
}

static int assign(sigset_t *set, sigset_t value)
{
  if (set == NULL) {
    errno = EINVAL;
    return -1;
  }
  *set = value;
  return 0;
}

int sigemptyset(sigset_t *set)
{
  return assign(set, 0);
}

int sigfillset(sigset_t *set)
{
  return assign(set, ~0UL);
}

int sigaddset(sigset_t *set, int number)
{
  sigset_t bit;

  return find_bit(set, number == 0 ? -1 : number, &bit) < 0 ? -1 : assign(set, *set | bit);
}

int sigdelset(sigset_t *set, int number)
{
  sigset_t bit;

  return find_bit(set, number, &bit) < 0 ? -1 : assign(set, *set & ~bit);
}

int sigismember(const sigset_t *set, int number)
{
  sigset_t bit;

  return find_bit(set, number, &bit) < 0 ? -1 : (*set & bit) != 0;
}

/* Puts the information on the stack of the thread that takes the signal. */
static void call_with_information(void (*handler)(int, siginfo_t *, void *), int number, int value)
{
  siginfo_t information = {number, SI_USER, {.sival_int = value}};

  handler(number, &information, NULL);
}

void _POSIX_signals_Abnormal_termination_handler(int number __unused)
{
  exit(1);
}

/* RTEMS reports a signal's default action as the function that carries it out, never as SIG_DFL. */
int sigaction(int number, const struct sigaction *action, struct sigaction *previous)
{
  int result = __virtems_sigaction(number, action, previous, (void *) call_with_information);

  if (result == 0 && previous != NULL && previous->sa_handler == SIG_DFL)
    previous->sa_handler = _POSIX_signals_Abnormal_termination_handler;
  return result;
}

__weak_symbol _sig_func_ptr signal(int number, _sig_func_ptr handler)
{
  struct sigaction previous;

  return sigaction(number, &(struct sigaction){.sa_handler = handler}, &previous) == 0 ? previous.sa_handler
                                                                                       : SIG_ERR;
}

__weak_symbol int _kill_r(struct _reent *state __unused, pid_t process, int number)
{
  return kill(process, number);
}

int sigqueue(pid_t process, int number, union sigval value)
{
  return __virtems_sigqueue(process, number, value.sival_int);
}

__weak_symbol void psignal(int number, const char *prefix)
{
  if (prefix != NULL && *prefix != '\0') fprintf(stderr, "%s: ", prefix);
  fprintf(stderr, "%s\n", strsignal(number));
}
