import { FileContext } from './file-context.js';
import { FileTables } from './file-tables.js';

export type { FileSystemOptions } from './file-tables.js';

/** The files of one boot. Each session or task works on them through a context of its own. */
export class FileSystem extends FileTables {
  /** A view for root, at `/`. */
  context(): FileContext {
    return new FileContext(this);
  }
}
