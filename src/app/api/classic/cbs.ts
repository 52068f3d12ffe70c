import { BandwidthServer, BandwidthServers } from '../../../kernel/managers/bandwidth-servers.js';
import type { Application } from '../../application.js';
import { call, type Call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { threadOf } from './arguments.js';

const OK = 0;
const INVALID_PARAMETER = -18;
const NO_SERVER = -25;
const FULL = -26;

const parameters = struct({ deadlineTicks: 'i64', budgetTicks: 'i64' });

const makeServers = ({ kernel }: Application): BandwidthServers => new BandwidthServers(kernel);

function maximumOf(app: Application): number {
  const address = app.addressOf('_Scheduler_CBS_Maximum_servers');
  return address ? app.memory.u32(address) : 0;
}

function readParameters(
  { memory }: Application,
  address: number,
): { deadlineTicks: number; budgetTicks: number } | undefined {
  const values = parameters.read(memory, address);
  return values.deadlineTicks > 0 && values.budgetTicks > 0 ? values : undefined;
}

function create(app: Application, address: number, overrun: number, idAddress: number): number {
  const wanted = readParameters(app, address);
  if (!wanted) return INVALID_PARAMETER;
  const handler = overrun === 0 ? undefined : () => app.call(overrun, id);
  const server = new BandwidthServer(app.kernel, wanted.deadlineTicks, wanted.budgetTicks, handler);
  const id: number | undefined = app.part(makeServers).add(server, maximumOf(app));
  if (id === undefined) return FULL;
  app.memory.setU32(idAddress, id);
  return OK;
}

function destroy(app: Application, id: number): void {
  const all = app.part(makeServers);
  all.detach(all.servers.get(id) as BandwidthServer);
  all.servers.delete(id);
}

/** A function whose first parameter is a server's id. */
function onServer(
  name: string,
  rest: string,
  act: (server: BandwidthServer, app: Application, ...args: number[]) => number | void,
): Call {
  return call(`int rtems_cbs_${name}(rtems_cbs_server_id id${rest})`, (app, id, ...args) => {
    const server = app.part(makeServers).servers.get(id);
    if (id >= maximumOf(app)) return INVALID_PARAMETER;
    return server ? (act(server, app, ...args, id) ?? OK) : NO_SERVER;
  });
}

function ticksLeft({ task, budgetTicks, ticksLeft: left }: BandwidthServer): number {
  if (!task) return budgetTicks;
  return task.deleted ? 0 : left;
}

export const cbsCalls: CallGroup = {
  name: 'rtems/cbs',
  title: 'Constant bandwidth servers',
  calls: [
    call('int rtems_cbs_initialize(void)', (app) => app.part(makeServers) && OK),
    call('int rtems_cbs_cleanup(void)', (app) => {
      for (const id of app.part(makeServers).servers.keys()) destroy(app, id);
      return OK;
    }),
    call(
      'int rtems_cbs_create_server(rtems_cbs_parameters *parameters, rtems_cbs_budget_overrun overrun, rtems_cbs_server_id *id)',
      create,
    ),
    onServer('destroy_server', '', (_, app, id) => destroy(app, id)),
    onServer('attach_thread', ', rtems_id task', (server, app, taskId) => {
      const task = threadOf(app, taskId);
      if (!task) return server.task ? FULL : INVALID_PARAMETER;
      return app.part(makeServers).attach(server, task) ? OK : FULL;
    }),
    onServer('detach_thread', ', rtems_id task', (server, app, taskId) =>
      server.task && server.task === threadOf(app, taskId)
        ? app.part(makeServers).detach(server)
        : INVALID_PARAMETER,
    ),
    call('int rtems_cbs_get_server_id(rtems_id task, rtems_cbs_server_id *id)', (app, taskId, address) => {
      const [id] =
        [...app.part(makeServers).servers].find(([, { task }]) => task && task === threadOf(app, taskId)) ??
        [];
      if (id === undefined) return NO_SERVER;
      app.memory.setU32(address, id);
      return OK;
    }),
    onServer('get_parameters', ', rtems_cbs_parameters *parameters', (server, { memory }, address) =>
      parameters.write(memory, address, server),
    ),
    onServer('set_parameters', ', rtems_cbs_parameters *parameters', (server, app, address) => {
      const wanted = readParameters(app, address);
      Object.assign(server, wanted);
      return wanted ? OK : INVALID_PARAMETER;
    }),
    onServer('get_execution_time', ', time_t *ticks, time_t *unused', (server, { memory }, address) =>
      memory.setI64(address, server.budgetTicks - ticksLeft(server)),
    ),
    onServer('get_remaining_budget', ', time_t *ticks', (server, { memory }, address) =>
      memory.setI64(address, ticksLeft(server)),
    ),
    onServer('get_approved_budget', ', time_t *ticks', (server, { memory }, address) =>
      memory.setI64(address, server.budgetTicks),
    ),
  ],
};
