import type { Volume } from './volume.js';

/** A node, and the mounted volume that it is on. */
export interface Location {
  readonly mount: Mount;
  readonly node: unknown;
}

/** A line of the mount table. */
export interface MountOptions {
  readonly type: string;
  /** The device, as it was named. */
  readonly source?: string;
  /** The mount point, as it was named. */
  readonly target: string;
  readonly readOnly: boolean;
}

export class Mount {
  readonly root: Location;
  /** The volumes mounted on this one, by the directory that each covers. */
  readonly children = new Map<unknown, Mount>();
  /** How many open files, working directories and root directories are on it. */
  users = 0;

  constructor(
    readonly volume: Volume,
    readonly options: MountOptions,
    /** The directory that it covers. The root file system has none. */
    readonly point?: Location,
  ) {
    this.root = { mount: this, node: volume.root };
  }
}

export function sameLocation(a: Location, b: Location): boolean {
  return a.node === b.node && a.mount === b.mount;
}

export function isVolumeRoot(location: Location): boolean {
  return location.node === location.mount.root.node;
}

/** The directory that holds a directory, and its name there. The root of all has none. */
export function placeOf(location: Location): { parent: Location; name: string } | undefined {
  const { mount, node } = location;
  if (isVolumeRoot(location)) return mount.point && placeOf(mount.point);
  const { directory, name } = mount.volume.entryOf(node);
  return { parent: { mount, node: directory }, name };
}

/** The path of a directory, as one sees it whose root is `root`. */
export function pathOf(directory: Location, root: Location): string {
  let path = '';
  for (let at = directory; !sameLocation(at, root);) {
    const place = placeOf(at);
    if (!place) break;
    path = `/${place.name}${path}`;
    at = place.parent;
  }
  return path || '/';
}
