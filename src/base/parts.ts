/** State that others attach to an owner. The function that makes a part is also its key. */
export class Parts<Owner> {
  private readonly made = new Map<(owner: Owner) => unknown, unknown>();

  constructor(private readonly owner: Owner) {}

  get<Part>(make: (owner: Owner) => Part): Part {
    let part = this.made.get(make);
    if (part === undefined && !this.made.has(make)) this.made.set(make, (part = make(this.owner)));
    return part as Part;
  }
}
