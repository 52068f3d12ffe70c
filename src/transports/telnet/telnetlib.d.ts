// The part of telnetlib 1.0.2 that the adapter uses.
declare module 'telnetlib/src/TelnetSocket/TelnetSocket.js' {
  import type { Socket } from 'node:net';
  import type { Transform } from 'node:stream';

  type OptionState = 'NO' | 'YES' | 'WANTNO' | 'WANTYES';

  interface TelnetOption {
    us: OptionState;
    him: OptionState;
    handleWill(): void;
    handleWont(): void;
    handleDo(): void;
    handleDont(): void;
  }

  interface TelnetWriter extends Transform {
    __writeRaw(bytes: number[]): void;
    writeWill(option: number): void;
    writeDo(option: number): void;
  }

  export default class TelnetSocket {
    constructor(
      socket: Socket,
      options: { localOptions: readonly number[]; remoteOptions: readonly number[] },
    );
    readonly reader: Transform;
    readonly writer: TelnetWriter;
    getOption(code: number): TelnetOption;
    on(event: 'error', listener: () => void): void;
    on(event: 'enable', listener: (option: number, where: 'LOCAL' | 'REMOTE') => void): void;
  }
}
