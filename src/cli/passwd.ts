import { createInterface } from 'node:readline';
import { UserError } from '../base/errors.js';
import { hashPassword, PASSWORD_BYTES } from '../shell/login/passwords.js';

/** Reads lines without showing them. The questions go to standard error, so the hash can be piped. */
async function ask(questions: readonly string[]): Promise<string[]> {
  const terminal = process.stdin.isTTY;
  const reader = createInterface({ input: process.stdin, terminal });
  const lines = reader[Symbol.asyncIterator]();
  const answers: string[] = [];
  for (const question of terminal ? questions : ['']) {
    process.stderr.write(question);
    answers.push((await lines.next()).value ?? '');
    if (terminal) process.stderr.write('\n');
    if (answers[0] === '') break;
  }
  reader.close();
  return answers;
}

/** `virtems passwd`: prints a hash for /etc/passwd. */
export async function passwd(): Promise<number> {
  const [password, again = password] = await ask(['Password: ', 'Again: ']);
  if (password === '') throw new UserError('the password is empty');
  if (Buffer.byteLength(password) > PASSWORD_BYTES)
    throw new UserError(`the password is longer than ${PASSWORD_BYTES} bytes`);
  if (password !== again) throw new UserError('the passwords differ');
  process.stdout.write(`${await hashPassword(password)}\n`);
  return 0;
}
