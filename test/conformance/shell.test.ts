import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../support/programs.js';
import { screenAfter } from '../support/screen.js';
import { Client, listening } from '../support/server.js';
import { casesOf, recordingPath } from './recordings.js';

/** A checkout's modes follow its umask, so the image is copied with those that it was recorded with. */
function recordedImage() {
  const image = scratch();
  fs.cpSync(recordingPath('image'), image, { recursive: true });
  for (const name of ['.', ...fs.readdirSync(image, { recursive: true })]) {
    const file = path.join(image, name);
    fs.chmodSync(file, fs.statSync(file).isDirectory() || name.endsWith('.joel') ? 0o755 : 0o644);
  }
  return image;
}

const count = (text, piece) => text.split(piece).length - 1;

const replays = casesOf('shell.jsonl').flatMap((recording) =>
  (recording.strictOnly ? [true] : [true, false]).map((strict) => ({ ...recording, strict })),
);

test.for(replays)('$name, strict: $strict', async ({ steps, login, screen, strict }) => {
  const { port } = await listening({
    board: recordingPath('board.dts'),
    image: recordedImage(),
    clock: 'fast',
    login,
    strict,
  });
  const client = await Client.open(port, { prompt: false });
  for (const { send, want, endsWith, closes = false } of steps) {
    client.send(send);
    if (endsWith) {
      expect(await client.until(endsWith)).toContain(endsWith);
      continue;
    }
    const isComplete = (text) => count(text, '\n') >= count(want, '\n') && text.endsWith(want.slice(-4));
    const got = await client.read((text) => !closes && isComplete(text));
    const view = async (text) => (screen ? (await screenAfter(`TLNT [/] # ${text}`)).text : text);
    expect(await view(got), `after ${JSON.stringify(send)}`).toBe(await view(want));
    expect(client.closed).toBe(closes);
  }
});
