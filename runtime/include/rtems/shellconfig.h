#pragma once

#include <rtems/shell.h>
#include <virtems/shell-commands.h>

__BEGIN_DECLS

#define __VIRTEMS_SHELL_DECLARE(id, name) extern rtems_shell_cmd_t rtems_shell_##id##_Command;
__VIRTEMS_SHELL_COMMANDS(__VIRTEMS_SHELL_DECLARE)
extern rtems_shell_cmd_t rtems_shell_HELP_Command, rtems_shell_ALIAS_Command, rtems_shell_TIME_Command;
extern rtems_shell_alias_t rtems_shell_DIR_Alias, rtems_shell_CD_Alias, rtems_shell_EXIT_Alias;

extern rtems_shell_cmd_t *const rtems_shell_Initial_commands[];
extern rtems_shell_alias_t *const rtems_shell_Initial_aliases[];
extern const __virtems_shell_choice __virtems_shell_choices[];
extern const int __virtems_shell_lists_all;

#ifdef CONFIGURE_SHELL_COMMANDS_INIT

/* An option that is defined no longer spells its own name. */
#define __VIRTEMS_SHELL_HAS(option) (sizeof(RTEMS_XSTRING(option)) != sizeof(#option))
#define __VIRTEMS_SHELL_CHOOSE(id, name)                                                                     \
  {name, __VIRTEMS_SHELL_HAS(CONFIGURE_SHELL_COMMAND_##id) ||                                                \
             (__VIRTEMS_SHELL_HAS(CONFIGURE_SHELL_COMMANDS_ALL) &&                                           \
              !__VIRTEMS_SHELL_HAS(CONFIGURE_SHELL_NO_COMMAND_##id))},

const int __virtems_shell_lists_all = __VIRTEMS_SHELL_HAS(CONFIGURE_SHELL_COMMANDS_ALL);

// clang-format off
const __virtems_shell_choice __virtems_shell_choices[] = {
  __VIRTEMS_SHELL_COMMANDS(__VIRTEMS_SHELL_CHOOSE)
  __VIRTEMS_SHELL_CHOOSE(DIR, "dir")
  __VIRTEMS_SHELL_CHOOSE(CD, "cd")
  {NULL, 0}
};

rtems_shell_cmd_t *const rtems_shell_Initial_commands[] = {
#ifdef CONFIGURE_SHELL_USER_COMMANDS
  CONFIGURE_SHELL_USER_COMMANDS,
#endif
  NULL
};

rtems_shell_alias_t *const rtems_shell_Initial_aliases[] = {
#ifdef CONFIGURE_SHELL_USER_ALIASES
  CONFIGURE_SHELL_USER_ALIASES,
#endif
  NULL
};
// clang-format on

#endif

__END_DECLS
