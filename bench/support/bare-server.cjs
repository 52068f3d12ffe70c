// The baseline: a TCP server that answers a line with a prompt.
const net = require('node:net');

const PROMPT = 'TLNT [/] # ';
const server = net.createServer({ noDelay: true }, (socket) => {
  socket.on('data', (line) => socket.write(`${line}${PROMPT}`)).on('error', () => {});
  socket.write(PROMPT);
});
server.listen({ port: 0, host: '127.0.0.1', backlog: 2048 }, () =>
  process.stdout.write(`telnet 127.0.0.1:${server.address().port}\n`),
);
