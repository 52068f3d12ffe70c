/* Turns an application's CONFIGURE_* options into its configuration, in the one file with CONFIGURE_INIT. */
#pragma once

#ifdef CONFIGURE_INIT

/* The order matters: each part uses the values that those before it have settled. */
#include <rtems/confdefs/support.h>
#include <rtems/confdefs/obsolete.h>
#include <rtems/confdefs/defaults.h>
#include <rtems/confdefs/checks.h>
#include <rtems/confdefs/scheduler.h>
#include <rtems/confdefs/extensions.h>
#include <rtems/confdefs/drivers.h>
#include <rtems/confdefs/start.h>
#include <rtems/confdefs/workspace.h>
#include <rtems/confdefs/table.h>

#endif
