/** `rtems_status_code`, in the order of its values. */
const statuses = [
  'RTEMS_SUCCESSFUL',
  'RTEMS_TASK_EXITTED',
  'RTEMS_MP_NOT_CONFIGURED',
  'RTEMS_INVALID_NAME',
  'RTEMS_INVALID_ID',
  'RTEMS_TOO_MANY',
  'RTEMS_TIMEOUT',
  'RTEMS_OBJECT_WAS_DELETED',
  'RTEMS_INVALID_SIZE',
  'RTEMS_INVALID_ADDRESS',
  'RTEMS_INVALID_NUMBER',
  'RTEMS_NOT_DEFINED',
  'RTEMS_RESOURCE_IN_USE',
  'RTEMS_UNSATISFIED',
  'RTEMS_INCORRECT_STATE',
  'RTEMS_ALREADY_SUSPENDED',
  'RTEMS_ILLEGAL_ON_SELF',
  'RTEMS_ILLEGAL_ON_REMOTE_OBJECT',
  'RTEMS_CALLED_FROM_ISR',
  'RTEMS_INVALID_PRIORITY',
  'RTEMS_INVALID_CLOCK',
  'RTEMS_INVALID_NODE',
  'RTEMS_NOT_CONFIGURED',
  'RTEMS_NOT_OWNER_OF_RESOURCE',
  'RTEMS_NOT_IMPLEMENTED',
  'RTEMS_INTERNAL_ERROR',
  'RTEMS_NO_MEMORY',
  'RTEMS_IO_ERROR',
  'RTEMS_INTERRUPTED',
] as const;

export type Status = (typeof statuses)[number];
export type Failure = Exclude<Status, 'RTEMS_SUCCESSFUL'>;

/** What a directive with a value gives. Failures are routine in a real-time program, so none is thrown. */
export type Outcome<Value extends object | number> = Value | Failure;

export function failed<Value extends object | number>(outcome: Outcome<Value>): outcome is Failure {
  return typeof outcome === 'string';
}

export function isStatus(text: string): text is Status {
  return statuses.includes(text as Status);
}

export function statusCode(status: Status): number {
  return statuses.indexOf(status);
}

/** Ticks to wait, where 0 is for ever, or `RTEMS_NO_WAIT`. */
export type Timeout = number | 'nowait';
