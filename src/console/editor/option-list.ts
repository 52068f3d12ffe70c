import type { Option } from '../../config/options/option.js';

/** A group's heading, or one of its options. */
export type Row = string | Option;

/** The options that are shown, by group, with one of them selected. */
export class OptionList {
  rows: readonly Row[] = [];
  options: readonly Option[] = [];
  private index = 0;
  private top = 0;
  private pageRows = 1;

  get selected(): Option | undefined {
    return this.options[this.index];
  }

  /** Keeps the selection if it is still there. */
  show(options: readonly Option[]): void {
    const name = this.selected?.name;
    this.options = options;
    this.rows = options.flatMap((option, index) =>
      option.group === options[index - 1]?.group ? [option] : [option.group, option],
    );
    this.index = 0;
    this.select((option) => option.name === name);
  }

  /** Selects the first match from `start` on, going round. Gives whether there is one. */
  select(matches: (option: Option) => boolean, start = 0): boolean {
    const later = this.options.findIndex((option, index) => index >= start && matches(option));
    const index = later < 0 ? this.options.findIndex(matches) : later;
    if (index >= 0) this.index = index;
    return index >= 0;
  }

  selectNext(matches: (option: Option) => boolean): boolean {
    return this.select(matches, this.index + 1);
  }

  move(steps: number): void {
    this.index = Math.max(Math.min(this.index + steps, this.options.length - 1), 0);
  }

  movePages(pages: number): void {
    this.move(pages * this.pageRows);
  }

  moveGroups(steps: number): void {
    const groups = this.rows.filter((row) => typeof row === 'string');
    this.selectGroup(groups.at((groups.indexOf(this.selected?.group ?? '') + steps) % groups.length) ?? '');
  }

  /** Also scrolls its heading to the top. */
  selectGroup(group: string): void {
    if (this.select((option) => option.group === group)) this.top = this.rows.indexOf(group);
  }

  /** The rows to show in this height, scrolled no more than it takes to see the selection and the row above it. */
  window(height: number): readonly Row[] {
    const at = this.selected ? this.rows.indexOf(this.selected) : 0;
    this.pageRows = Math.max(height - 2, 1);
    this.top = Math.max(Math.min(this.top, at - 1, this.rows.length - height), at - height + 1, 0);
    return this.rows.slice(this.top, this.top + height);
  }
}
