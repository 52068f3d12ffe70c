import { PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import { alignUp } from '../../../base/numbers.js';
import { findUser, type Group, readGroups, readUsers, type User } from '../../../fs/accounts.js';
import type { FileContext } from '../../../fs/file-context.js';
import type { Application } from '../../application.js';
import { type Call, call, type CallGroup } from '../../call.js';
import { struct } from '../../struct.js';
import { keepDefaultAccounts } from './files/default-accounts.js';
import { filesOf, userEnvironmentOf } from './files/user-environment.js';
import { reallocateOrThrow } from './malloc.js';

const RECORD_BYTES = 32;
const OWN_BUFFER_BYTES = 256;
const LOGIN_NAME_MAX = 9;

const passwd = struct({
  name: 'u32',
  password: 'u32',
  uid: 'u16',
  gid: 'u16',
  comment: 'u32',
  gecos: 'u32',
  home: 'u32',
  shell: 'u32',
});
const group = struct({ name: 'u32', password: 'u32', gid: 'u16', members: 'u32' });

/** Puts texts and lists into a caller's buffer, one after another. */
class Packer {
  private readonly end: number;

  constructor(
    private readonly app: Application,
    private next: number,
    size: number,
  ) {
    this.end = next + size;
  }

  text(text: string): number {
    return this.put(Buffer.from(`${text}\0`));
  }

  list(texts: readonly string[]): number {
    const addresses = Uint32Array.from([...texts.map((text) => this.text(text)), 0]);
    this.next = alignUp(this.next, 4);
    return this.put(new Uint8Array(addresses.buffer));
  }

  private put(bytes: Uint8Array): number {
    if (this.next + bytes.length > this.end) throw new PosixError('EINVAL');
    this.app.memory.write(this.next, bytes);
    this.next += bytes.length;
    return this.next - bytes.length;
  }
}

interface Database<Item> {
  /** The letters in its functions' names, the tag of its structure, and the name of its number. */
  readonly words: [infix: string, tag: string, id: string];
  read(files: FileContext): Job<Item[]>;
  idOf(item: Item): number;
  write(app: Application, address: number, item: Item, packer: Packer): void;
}

const users: Database<User> = {
  words: ['pw', 'passwd', 'uid'],
  read: readUsers,
  idOf: ({ uid }) => uid,
  write(app, address, user, packer) {
    const texts = [user.name, user.password, user.comment, user.gecos, user.home, user.shell];
    const [name, password, comment, gecos, home, shell] = texts.map((text) => packer.text(text));
    passwd.write(app.memory, address, {
      name,
      password,
      uid: user.uid,
      gid: user.gid,
      comment,
      gecos,
      home,
      shell,
    });
  },
};

const groups: Database<Group> = {
  words: ['gr', 'group', 'gid'],
  read: readGroups,
  idOf: ({ gid }) => gid,
  write(app, address, { name, password, gid, members }, packer) {
    group.write(app.memory, address, {
      name: packer.text(name),
      password: packer.text(password),
      gid,
      members: packer.list(members),
    });
  },
};

function accountFiles(app: Application): FileContext {
  keepDefaultAccounts(app);
  return filesOf(app);
}

function lookUpCalls<Item extends { name: string }>(database: Database<Item>): Call[] {
  const [infix, tag, id] = database.words;
  const ownRecord = (app: Application): number => reallocateOrThrow(app, 0, RECORD_BYTES + OWN_BUFFER_BYTES);
  const cursor = (): { index?: number } => ({});
  function give(app: Application, item: Item): number {
    const address = app.part(ownRecord);
    database.write(app, address, item, new Packer(app, address + RECORD_BYTES, OWN_BUFFER_BYTES));
    return address;
  }
  // RTEMS has the same error for an entry that is not there and for one that does not fit.
  function* find(app: Application, key: string | number): Job<Item> {
    const item = (yield* database.read(accountFiles(app))).find(
      (each) => each.name === key || database.idOf(each) === key,
    );
    if (!item) throw new PosixError('EINVAL');
    return item;
  }
  const keys: [
    suffix: string,
    parameter: string,
    keyOf: (app: Application, value: number) => string | number,
  ][] = [
    ['nam', 'const char *name', (app, name) => app.memory.string(name)],
    [id, `${id}_t id`, (_app, number) => number],
  ];
  return [
    ...keys.flatMap(([suffix, parameter, keyOf]) => [
      call(`struct ${tag} *get${infix}${suffix}(${parameter})`, function* (app, key) {
        return give(app, yield* find(app, keyOf(app, key)));
      }),
      call(
        `int get${infix}${suffix}_r(${parameter}, struct ${tag} *entry, char *buffer, size_t size, struct ${tag} **result)`,
        function* (app, key, entry, buffer, size, result) {
          database.write(app, entry, yield* find(app, keyOf(app, key)), new Packer(app, buffer, size));
          app.memory.setU32(result, entry);
          return 0;
        },
      ),
    ]),
    call(`void set${infix}ent(void)`, (app) => void (app.context.part(cursor).index = 0)),
    call(`void end${infix}ent(void)`, (app) => void (app.context.part(cursor).index = undefined)),
    call(`struct ${tag} *get${infix}ent(void)`, function* (app) {
      const place = app.context.part(cursor);
      const item =
        place.index === undefined ? undefined : (yield* database.read(accountFiles(app))).at(place.index++);
      return item ? give(app, item) : 0;
    }),
  ];
}

export const userCalls: CallGroup = { name: 'pwd', title: 'Users', calls: lookUpCalls(users) };
export const groupCalls: CallGroup = { name: 'grp', title: 'Groups', calls: lookUpCalls(groups) };

function* realUser(app: Application): Job<User | undefined> {
  return yield* findUser(filesOf(app), userEnvironmentOf(app).realUid);
}

function* writeLogin(app: Application, buffer: number): Job<number> {
  app.memory.write(
    buffer,
    Buffer.concat(
      [Buffer.from((yield* realUser(app))?.name ?? '').subarray(0, LOGIN_NAME_MAX - 1)],
      LOGIN_NAME_MAX,
    ),
  );
  return buffer;
}

const loginBuffer = (app: Application): number => reallocateOrThrow(app, 0, LOGIN_NAME_MAX);

/** RTEMS lets any task set any of the four, each by itself. */
function idCalls<Key extends string>(
  name: string,
  type: string,
  holderOf: (app: Application) => Record<Key, number>,
  key: Key,
): Call[] {
  return [
    call(`${type} get${name}(void)`, (app) => holderOf(app)[key]),
    call(`int set${name}(${type} id)`, (app, id) => {
      holderOf(app)[key] = id;
      return 0;
    }),
  ];
}

export const identityCalls = [
  ...idCalls('uid', 'uid_t', userEnvironmentOf, 'realUid'),
  ...idCalls('gid', 'gid_t', userEnvironmentOf, 'realGid'),
  ...idCalls('euid', 'uid_t', filesOf, 'uid'),
  ...idCalls('egid', 'gid_t', filesOf, 'gid'),
  call('int getgroups(int size, gid_t *list)', function* (app, size, list) {
    const user = yield* realUser(app);
    if (!user) throw new PosixError('EINVAL');
    const others = (yield* readGroups(filesOf(app))).filter(
      ({ gid, members }) => gid !== user.gid && members.includes(user.name),
    );
    if (size !== 0 && others.length > size) throw new PosixError('EINVAL');
    if (size !== 0) for (const [index, { gid }] of others.entries()) app.memory.setU16(list + 2 * index, gid);
    return others.length;
  }),
  call('char *getlogin(void)', (app) => writeLogin(app, app.part(loginBuffer))),
  call('int getlogin_r(char *name, size_t size)', function* (app, name, size) {
    if (name === 0 || size < LOGIN_NAME_MAX) return name === 0 ? 'EFAULT' : 'ERANGE';
    yield* writeLogin(app, name);
    return 0;
  }),
];
