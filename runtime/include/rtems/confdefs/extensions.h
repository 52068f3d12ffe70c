#pragma once

#ifdef CONFIGURE_STACK_CHECKER_ENABLED
#include <rtems/stackchk.h>
#endif

#if defined(BSP_INITIAL_EXTENSION) && !defined(CONFIGURE_DISABLE_BSP_SETTINGS)
#define _CONFIGURE_BSP_EXTENSION BSP_INITIAL_EXTENSION
#endif

__BEGIN_DECLS

#if defined(CONFIGURE_INITIAL_EXTENSIONS) || defined(_CONFIGURE_BSP_EXTENSION)
const rtems_extensions_table _User_extensions_Initial_extensions[] = {
#ifdef CONFIGURE_INITIAL_EXTENSIONS
    CONFIGURE_INITIAL_EXTENSIONS,
#endif
#ifdef _CONFIGURE_BSP_EXTENSION
    _CONFIGURE_BSP_EXTENSION,
#endif
};
const size_t _User_extensions_Initial_count = RTEMS_ARRAY_SIZE(_User_extensions_Initial_extensions);
#endif

#if defined(CONFIGURE_STACK_CHECKER_ENABLED) && defined(CONFIGURE_STACK_CHECKER_REPORTER)
extern const Stack_checker_Reporter_handler Stack_checker_Reporter;
const Stack_checker_Reporter_handler Stack_checker_Reporter = CONFIGURE_STACK_CHECKER_REPORTER;
#endif

__END_DECLS
