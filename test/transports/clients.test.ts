import { expect, onTestFinished, test } from 'vitest';
import { needsPrograms, needsPty } from '../support/programs.js';
import { listening } from '../support/server.js';

const clients = {
  telnet: (port) => ['127.0.0.1', port],
  plink: (port) => ['-telnet', '-P', port, '127.0.0.1'],
  busybox: (port) => ['telnet', '127.0.0.1', port],
  nc: (port) => ['127.0.0.1', port],
};

test.for(Object.keys(clients))('%s on a real terminal', async (program, context) => {
  needsPrograms(context, program);
  const pty = await needsPty(context);
  const { port } = await listening();
  const terminal = pty.spawn(program, clients[program](String(port)), { cols: 100, rows: 30 });
  onTestFinished(() => terminal.kill('SIGKILL'));
  let output = '';
  terminal.onData((data) => (output += data));
  const sees = (text) => expect.poll(() => output, { timeout: 20_000 }).toContain(text);

  await sees('TLNT [/] # ');
  terminal.write('i2c read 0 0x48 0 2\r');
  await sees('19 00');
  if (program !== 'nc') {
    terminal.write('barr\tcreate GO; echo $COLUMNS\r');
    await sees('barrier create GO');
    await sees('\n100\r');
  }
  terminal.write('exit\r');
  await sees('Shell exiting');
});

test.for([
  [255, 50],
  [80, 255],
])('busybox in a window of %i by %i', async ([cols, rows], context) => {
  needsPrograms(context, 'busybox');
  const pty = await needsPty(context);
  const terminal = pty.spawn('busybox', clients.busybox(String((await listening()).port)), { cols, rows });
  onTestFinished(() => terminal.kill('SIGKILL'));
  let output = '';
  terminal.onData((data) => (output += data));
  await expect.poll(() => output, { timeout: 20_000 }).toContain('TLNT [/] # ');
  terminal.write('echo $COLUMNS $LINES\r');
  await expect.poll(() => output, { timeout: 20_000 }).toContain(`\n${cols} ${rows}\r`);
});
