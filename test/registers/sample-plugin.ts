import { definePlugin, mapRegisters } from 'virtems';
import { buildLoopback } from './sample.js';

export default definePlugin({
  drivers: [
    {
      name: 'loopback UART',
      compatible: ['test,loopback'],
      attach({ board, node }) {
        mapRegisters(board.memory, node, { name: 'UART', summary: 'loopback', build: buildLoopback });
      },
    },
  ],
});
