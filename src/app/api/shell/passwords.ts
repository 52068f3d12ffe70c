import type { Job } from '../../../base/job.js';
import { findUser } from '../../../fs/accounts.js';
import { checkAccount, enterAccount, verdictOf } from '../../../shell/login/login.js';
import {
  crypt,
  type FormatId,
  isPlainText,
  loadCrypt,
  PASSWORD_BYTES,
} from '../../../shell/login/passwords.js';
import type { Application } from '../../application.js';
import { type Call, call, type CallGroup } from '../../call.js';
import { userEnvironmentOf } from '../libc/files/user-environment.js';
import { visitOf } from './entering.js';

/** Unlike `--login`, it also takes a password that /etc/passwd has in plain text, as RTEMS does. */
function* checkLogin(app: Application, name: string, password: string): Job<boolean> {
  const environment = userEnvironmentOf(app);
  const { files } = environment;
  const terminal = visitOf(app).shell?.terminal;
  const user = yield* findUser(files, name);
  const isAdmitted =
    user && isPlainText(user.password)
      ? (yield* verdictOf(app.shells, password === user.password)) &&
        (yield* enterAccount(files, user, terminal?.path))
      : yield* checkAccount({ service: app.shells, files, terminal }, name, password);
  if (isAdmitted) [environment.realUid, environment.realGid] = [files.uid, files.gid];
  return isAdmitted;
}

function hashCall(name: string, id: FormatId): Call {
  return call(
    `char *${name}(const char *password, const char *setting, struct crypt_data *data)`,
    function* ({ kernel, memory }, password, setting, data) {
      const texts = [
        memory.string(password, PASSWORD_BYTES),
        memory.string(setting, PASSWORD_BYTES),
      ] as const;
      memory.setString(data, yield* crypt(yield* kernel.awaitHost(loadCrypt()), id, ...texts));
      return data;
    },
  );
}

export const passwordCalls: CallGroup[] = [
  {
    name: 'shell',
    title: 'Shell logins',
    calls: [
      call(
        'bool rtems_shell_login_check(const char *user, const char *passphrase)',
        (app, name, password) =>
          name !== 0 && checkLogin(app, app.memory.string(name), password ? app.memory.string(password) : ''),
      ),
    ],
  },
  {
    name: 'crypt',
    title: 'Password hashes',
    calls: [hashCall('crypt_md5_r', '1'), hashCall('crypt_sha256_r', '5'), hashCall('crypt_sha512_r', '6')],
  },
];
