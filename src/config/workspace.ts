import { limits } from '../base/limits.js';
import type { Diagnostics } from './diagnostics.js';
import type { Setting, Settings } from './settings.js';
import { isUnlimited, objectCount } from './values.js';
import { HEAP_BLOCK_HEADER_BYTES, workspaceBlockBytes } from './workspace-size.js';

/** The options that only add to a calculated workspace. */
export const WORKSPACE_TERMS = [
  'CONFIGURE_EXTRA_TASK_STACKS',
  'CONFIGURE_MESSAGE_BUFFER_MEMORY',
  'CONFIGURE_MEMORY_OVERHEAD',
];

const ADDRESS_SPACE_BYTES = 2 ** 32;

/** The setting that makes objects unlimited, in an application that gives them no memory to grow into. */
export function growsWithoutMemory(settings: Settings): Setting | undefined {
  const memory = [
    'CONFIGURE_UNIFIED_WORK_AREAS',
    'CONFIGURE_EXECUTIVE_RAM_SIZE',
    'CONFIGURE_MEMORY_OVERHEAD',
  ];
  if (settings.file === undefined || memory.some((name) => settings.has(name))) return undefined;
  return (
    settings.get('CONFIGURE_UNLIMITED_OBJECTS') ??
    [...settings.defined.values()].find(
      ({ option, value }) => option.type === 'maximum' && isUnlimited(Number(value)),
    )
  );
}

export function isWorkspaceCalculated(settings: Settings): boolean {
  return (
    settings.file !== undefined &&
    !settings.has('CONFIGURE_UNIFIED_WORK_AREAS') &&
    !settings.get('CONFIGURE_EXECUTIVE_RAM_SIZE') &&
    !growsWithoutMemory(settings)
  );
}

/** The size of the workspace, or undefined when it is all memory. */
export function sizeWorkspace(settings: Settings, report: Diagnostics): number | undefined {
  const stackBytes = (name: string): number => workspaceBlockBytes(settings.number(name));
  const idleBytes =
    settings.number('CONFIGURE_MAXIMUM_PROCESSORS') * stackBytes('CONFIGURE_IDLE_TASK_STACK_SIZE');
  const calculatedBytes =
    idleBytes +
    objectCount(settings.number('CONFIGURE_MAXIMUM_TASKS')) *
      stackBytes('CONFIGURE_MINIMUM_TASK_STACK_SIZE') +
    settings.number('CONFIGURE_EXTRA_TASK_STACKS') +
    settings.number('CONFIGURE_MESSAGE_BUFFER_MEMORY') +
    settings.number('CONFIGURE_MEMORY_OVERHEAD') * 1024 +
    2 * HEAP_BLOCK_HEADER_BYTES;

  const fixed = settings.has('CONFIGURE_UNIFIED_WORK_AREAS')
    ? undefined
    : settings.get('CONFIGURE_EXECUTIVE_RAM_SIZE');
  const bytes = fixed ? Number(fixed.value) : isWorkspaceCalculated(settings) ? calculatedBytes : undefined;
  const largest = [...WORKSPACE_TERMS, 'CONFIGURE_MINIMUM_TASK_STACK_SIZE', 'CONFIGURE_IDLE_TASK_STACK_SIZE']
    .flatMap((name) => settings.get(name) ?? [])
    .sort((a, b) => Number(b.value) - Number(a.value));
  const culprit = fixed ?? largest.at(0);
  const availableBytes = Math.min(bytes ?? Infinity, limits.workspaceBytes);
  if (culprit && bytes !== undefined && bytes >= ADDRESS_SPACE_BYTES) {
    report.error(culprit, `${culprit.name} makes the workspace ${bytes} bytes, which overflows 32 bits`);
  } else if (culprit && availableBytes < idleBytes) {
    report.error(
      culprit,
      `${culprit.name}: the idle tasks need ${idleBytes} bytes of a workspace of ${availableBytes}, ` +
        'so the boot ends in INTERNAL_ERROR_NO_MEMORY_FOR_IDLE_TASK_STORAGE',
    );
  }
  return bytes;
}
