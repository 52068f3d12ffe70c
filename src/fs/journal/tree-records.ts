import type { Attributes, DeviceNumber, FileType } from '../volume.js';

/** The number of the root directory, which no record needs to introduce. */
export const ROOT_ID = 1;

export interface RecordedEntry {
  readonly directory: number;
  readonly name: string;
}

/** Introduces a node that has no name yet. */
export interface NodeRecord {
  readonly kind: 'node';
  readonly id: number;
  readonly type: Exclude<FileType, 'fifo'>;
  /** The file is a FIFO. A reader that does not know of those sees an empty file. */
  readonly fifo?: true;
  readonly attributes: Attributes;
  readonly target?: string;
  readonly deviceNumber?: DeviceNumber;
  /** The directory of the image whose entries this one starts with. */
  readonly base?: string;
}

/** An IMFS `Change` with numbers in place of nodes. docs/state-format.md describes each kind. */
export type TreeRecord =
  | NodeRecord
  | ({ readonly timeMs: number } & (
      | { readonly kind: 'create' | 'link'; readonly id: number; readonly entry: RecordedEntry }
      | { readonly kind: 'remove'; readonly entry: RecordedEntry }
      | {
          readonly kind: 'rename';
          readonly id: number;
          readonly from: RecordedEntry;
          readonly entry: RecordedEntry;
        }
      | { readonly kind: 'write'; readonly id: number; readonly offset: number; readonly data: Uint8Array }
      | { readonly kind: 'truncate'; readonly id: number; readonly size: number }
      | { readonly kind: 'attributes'; readonly id: number; readonly attributes: Partial<Attributes> }
    ));
