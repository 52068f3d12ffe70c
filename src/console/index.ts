import type { ShellService } from '../shell/service.js';
import { paintDashboard } from './dashboard-view.js';
import { Dashboard, type Labels } from './dashboard.js';
import { requireTerminal, show } from './screen/display.js';

/** Shows a machine on the terminal, until the user quits, a signal comes or the machine closes. */
export async function showConsole(shells: ShellService, labels: Labels): Promise<void> {
  requireTerminal('the console');
  await show((screen) => {
    const dashboard = new Dashboard(shells, labels, screen);
    return {
      handle: (input) => dashboard.handle(input),
      paint: (canvas) => dashboard.frame(() => paintDashboard(dashboard, canvas)),
      dispose: () => dashboard.dispose(),
    };
  });
}
