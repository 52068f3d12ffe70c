import { withoutVendor } from '../fdt/names.js';
import type { TreeNode } from '../fdt/tree.js';
import type { ChipBus, ControllerKind, ModelInfo } from './model-info.js';

/** Models, indexed for look-up. Of two rows for one `compatible`, the earlier wins. */
export class ModelTable<Row extends ModelInfo> {
  private readonly byKey = new Map<string, Row>();

  constructor(readonly rows: readonly Row[]) {
    for (const row of rows.toReversed()) {
      for (const compatible of row.compatible) {
        this.byKey.set(`${row.bus} ${compatible}`, row);
        if (row.bus) this.byKey.set(`${row.bus} *,${withoutVendor(compatible)}`, row);
      }
    }
  }

  /** Real trees write `at,24c08` or `24c08` for `atmel,24c08`, so a chip's vendor counts only first. */
  match({ compatible }: Pick<TreeNode, 'compatible'>, bus: ChipBus | undefined): Row | undefined {
    const keys = bus ? [...compatible, ...compatible.map((name) => `*,${withoutVendor(name)}`)] : compatible;
    return keys.map((key) => this.byKey.get(`${bus} ${key}`)).find(Boolean);
  }

  fallbackChip(bus: ChipBus): Row | undefined {
    return this.rows.find((row) => row.fallback && row.bus === bus);
  }

  fallbackController(kind: ControllerKind): Row | undefined {
    return this.rows.find((row) => row.fallback && row.controller === kind && !row.bus);
  }
}
