/**
 * Interns objects by key without keeping them alive. An entry lasts for as long as anything could compare it, so
 * frozen modules keep theirs, and those of a finished compilation go with it.
 */
export class WeakTable<Value extends object> {
  private readonly entries = new Map<string, WeakRef<Value>>();
  private sweepAt = 1024;

  get(key: string): Value | undefined {
    return this.entries.get(key)?.deref();
  }

  set(key: string, value: Value): void {
    this.entries.set(key, new WeakRef(value));
    if (this.entries.size < this.sweepAt) return;
    for (const [known, entry] of this.entries) if (entry.deref() === undefined) this.entries.delete(known);
    this.sweepAt = Math.max(1024, 2 * this.entries.size);
  }
}

/** Looks a value up, and makes and stores it the first time. */
export function memoized<Key, Value>(
  table: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = table.get(key);
  if (value === undefined) {
    value = make();
    table.set(key, value);
  }
  return value;
}
