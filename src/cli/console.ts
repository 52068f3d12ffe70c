import { serve, type ServeOptions } from './serve.js';

export function openConsole(options: ServeOptions): Promise<number> {
  return serve(options);
}
