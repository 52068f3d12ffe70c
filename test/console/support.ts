import { onTestFinished } from 'vitest';
import { RunningScreen, type ScreenOptions } from '../support/running-screen.js';

/** Starts `virtems` on a terminal for one test, and waits until it shows `ready`. */
export async function open(args: string[], ready: string, options?: ScreenOptions): Promise<RunningScreen> {
  const screen = new RunningScreen(args, options);
  onTestFinished(() => screen.stop());
  await screen.shows(ready);
  return screen;
}
