// A command of your own: virtems --plugin blink.ts
import { definePlugin } from 'virtems';

export default definePlugin({
  commands: [
    {
      name: 'blink',
      topic: 'hardware',
      summary: 'flash an output',
      usage: 'PIN [COUNT]',
      options: { '-t TICKS': 'how long each flash lasts' },
      examples: ['blink LED0 3'],
      *run(shell, args) {
        const count = args.integer('COUNT', { fallback: 1 });
        const ticks = args.integer('-t', { min: 1, fallback: 50 });
        for (let edge = 1; edge <= 2 * count; edge++) {
          const status = yield* shell.invoke(['gpio', 'set', args.text('PIN'), `${edge % 2}`]);
          if (status !== 0) return status;
          yield* shell.kernel.sleepTicks(ticks);
        }
        shell.println(`${count} flashes`);
      },
    },
  ],
});
