import { withoutVendor } from '../fdt/names.js';
import type { TreeNode } from '../fdt/node.js';
import type { ChipBus, ControllerKind, Driver } from './driver.js';
import { drivers } from './drivers.js';

/** The built-in rows, after a user's own, indexed for look-up. */
export class DriverTable {
  private static readonly cache = new WeakMap<readonly Driver[], DriverTable>();
  private readonly byKey = new Map<string, Driver>();

  private constructor(readonly rows: readonly Driver[]) {
    for (const row of rows.toReversed()) {
      for (const compatible of row.compatible) {
        this.byKey.set(`${row.bus} ${compatible}`, row);
        if (row.bus) this.byKey.set(`${row.bus} *,${withoutVendor(compatible)}`, row);
      }
    }
  }

  static with(extraDrivers: readonly Driver[] = []): DriverTable {
    const key = extraDrivers.length > 0 ? extraDrivers : drivers;
    let table = DriverTable.cache.get(key);
    if (!table) DriverTable.cache.set(key, (table = new DriverTable([...extraDrivers, ...drivers])));
    return table;
  }

  /** Real trees write `at,24c08` or `24c08` for `atmel,24c08`, so a chip's vendor counts only first. */
  match({ compatible }: Pick<TreeNode, 'compatible'>, bus: ChipBus | undefined): Driver | undefined {
    const keys = bus ? [...compatible, ...compatible.map((name) => `*,${withoutVendor(name)}`)] : compatible;
    return keys.map((key) => this.byKey.get(`${bus} ${key}`)).find(Boolean);
  }

  fallbackChip(bus: ChipBus): Driver | undefined {
    return this.rows.find((row) => row.fallback && row.bus === bus);
  }

  fallbackController(kind: ControllerKind): Driver | undefined {
    return this.rows.find((row) => row.fallback && row.controller === kind && !row.bus);
  }
}
