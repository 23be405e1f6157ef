// What only JavaScript programs need at run time. The rules of ../managed/README.md apply.

export interface TypeTag {
  readonly name: string;
  readonly parent: TypeTag | null;
}

export function hasType(record: { $type?: TypeTag }, target: TypeTag): boolean {
  let tag = record.$type;
  while (tag !== undefined && tag !== target) tag = tag.parent ?? undefined;
  return tag !== undefined;
}

export type NativeClosure = ((...args: unknown[]) => unknown) & { $routine?: NativeClosure; $environment?: unknown };

/** A closure is a function that foreign code can call. `bound` passes the environment on to the routine. */
export function markClosure(
  bound: NativeClosure,
  routine: NativeClosure | null,
  environment: unknown,
): NativeClosure | null {
  if (routine === null || environment === null) return routine;
  bound.$routine = routine;
  bound.$environment = environment;
  return bound;
}

export function routineOfClosure(closure: NativeClosure | null): NativeClosure | null {
  return closure?.$routine ?? closure;
}

export function environmentOfClosure(closure: NativeClosure | null): unknown {
  return closure?.$environment ?? null;
}

export function sameClosure(left: NativeClosure | null, right: NativeClosure | null): boolean {
  return (
    routineOfClosure(left) === routineOfClosure(right) && environmentOfClosure(left) === environmentOfClosure(right)
  );
}

/** A byte that is no part of valid UTF-8 becomes the character of that number. */
export function decodeBytes(bytes: readonly number[]): string {
  const raw = bytes.map((byte) => String.fromCharCode(byte)).join("");
  return raw.replace(/[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g, (sequence) => {
    let point = sequence.charCodeAt(0) & (0x7f >> sequence.length);
    for (const unit of sequence.slice(1)) point = (point << 6) | (unit.charCodeAt(0) & 63);
    return point > 0x10ffff ? sequence : String.fromCodePoint(point);
  });
}

export function encodeText(text: string | null | undefined): number[] {
  const bytes: number[] = [];
  for (const character of String(text ?? "")) {
    const point = character.codePointAt(0) as number;
    const extra = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes.push(extra === 0 ? point : ((0xff80 >> extra) & 0xff) | (point >> (6 * extra)));
    for (let shift = 6 * (extra - 1); shift >= 0; shift -= 6) bytes.push(0x80 | ((point >> shift) & 63));
  }
  return bytes;
}

export function writeBytes(stream: number, bytes: readonly number[]): void {
  if (typeof process === "undefined") console.log(decodeBytes(bytes).replace(/\n$/, ""));
  else (stream === 2 ? process.stderr : process.stdout).write(Uint8Array.from(bytes));
}

export function exitProgram(status: number): void {
  if (typeof process === "undefined") throw new Error(`the program ended with status ${status}`);
  process.exit(status);
}

export function failAtRunTime(message: string): never {
  throw new Error(message);
}

/** What foreign code threw becomes an `Exception`, so that handlers can read its name and message. */
export function adoptException(
  thrown: { $type?: TypeTag; name?: string; message?: string } | null,
  makeBlank: () => object,
): object {
  if (thrown?.$type !== undefined) return thrown;
  return Object.assign(makeBlank(), {
    name: thrown?.name ?? "Error",
    msg: encodeText(thrown?.message ?? String(thrown)),
  });
}
