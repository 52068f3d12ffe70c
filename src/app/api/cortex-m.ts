// What WFI needs to know of the board.
import { NS_PER_MS } from '../../clock/clock.js';
import { registerBlocks } from '../../hardware/registers/register-block.js';
import type { Application } from '../application.js';
import { call, type CallGroup } from '../call.js';

/** A session may raise an interrupt at any time, so the processor looks again after this long. */
const LONGEST_DOZE_NS = NS_PER_MS;

/** Counts what would wake a sleeping processor: each enabled interrupt, and each tick while SysTick is on. */
function makeWakeCounter({ target: { board }, kernel }: Application): () => number {
  const lines = board.interrupts;
  const control = registerBlocks(board.memory)
    .find(({ name }) => name === 'SYSTICK')
    ?.bank.named('CTRL');
  let count = 0;
  const look = (): void => void (lines.mostUrgent() && count++);
  lines.changed.on(look);
  lines.configured.on(look);
  return () => {
    look();
    const ticks = !control || (control.isSet('ENABLE') && control.isSet('TICKINT'));
    return (count + (ticks ? kernel.ticks : 0)) >>> 0;
  };
}

export const cortexMCalls: CallGroup = {
  name: 'cortex-m',
  title: 'Cortex-M',
  calls: [
    call('uint32_t __virtems_wake_count(void)', (app) => app.part(makeWakeCounter)()),
    call('uint32_t __virtems_time_to_doze(void)', ({ kernel: { clock, tickNs } }) => {
      const untilAlarmNs = (clock.nextDeadlineNs ?? Infinity) - clock.nowNs;
      return Math.ceil(Math.min(untilAlarmNs, tickNs - (clock.nowNs % tickNs), LONGEST_DOZE_NS));
    }),
  ],
};
