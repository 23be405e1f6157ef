/** Where a value that is no aggregate is kept. The odd names keep it apart from any record of the program's. */
export interface Address<Content> {
  readonly $base: Content[];
  readonly $key: number;
}

export interface View<Element> {
  readonly base: Element[];
  readonly start: number;
  readonly length: number;
}

export type Bytes = number[];

export function addressOf<Content>(base: Content[], key: number): Address<Content> {
  return { $base: base, $key: key };
}

export function samePointer(left: Partial<Address<unknown>> | null, right: Partial<Address<unknown>> | null): boolean {
  // biome-ignore lint/suspicious/noDoubleEquals: foreign code gives `undefined` for nil
  return left == right || (left?.$base !== undefined && left.$base === right?.$base && left.$key === right.$key);
}

export function viewOf<Element>(base: Element[], start: number, length: number): View<Element> {
  return { base, start, length };
}

export function wholeView<Element>(base: Element[]): View<Element> {
  return viewOf(base, 0, base.length);
}

export function subview<Element>(view: View<Element>, start: number, length: number): View<Element> {
  return viewOf(view.base, view.start + start, length);
}

export function elementsOfView<Element>({ base, start, length }: View<Element>): Element[] {
  return start === 0 && length === base.length ? base : base.slice(start, start + length);
}

/** An unchecked array is a view of all that follows the place that a pointer was cast from. */
export function viewFromPointer<Element>(
  pointer: Address<Element> | Element[] | View<Element> | null,
): View<Element> | null {
  if (pointer === null || "start" in pointer) return pointer;
  return "$base" in pointer
    ? viewOf(pointer.$base, pointer.$key, pointer.$base.length - pointer.$key)
    : wholeView(pointer);
}

/** The source may be the target. */
export function appendElements<Element>(target: Element[], source: readonly Element[]): void {
  for (let index = 0, count = source.length; index < count; index++) target.push(source[index] as Element);
}

export function resizeSequence<Element>(target: Element[], length: number, makeZero: () => Element): void {
  if (length < target.length) target.length = length;
  while (target.length < length) target.push(makeZero());
}

/** For elements that are immutable, so that one zero serves them all. */
export function resizeFlat<Element>(target: Element[], length: number, zero: Element): void {
  const oldLength = target.length;
  // Setting the length marks an array as having holes, which only pays for a large step.
  if (length < oldLength || length > oldLength + 4096) target.length = length;
  target.fill(zero, oldLength);
  while (target.length < length) target.push(zero);
}

export function concatenateBytes(...parts: (Bytes | number)[]): Bytes {
  const result: Bytes = [];
  for (const part of parts) {
    if (typeof part === "number") result.push(part);
    else appendElements(result, part);
  }
  return result;
}

/** For strings and sets. */
export function sameElements(left: readonly number[], right: readonly number[]): boolean {
  return left.length === right.length && compareBytes(left, right) === 0;
}

export function compareBytes(left: readonly number[], right: readonly number[]): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    if (left[index] !== right[index]) return (left[index] as number) - (right[index] as number);
  }
  return left.length - right.length;
}

/** Each unit of `text` holds one byte. */
export function bytesOf(text: string): Bytes {
  const bytes: Bytes = [];
  for (let index = 0; index < text.length; index++) bytes.push(text.charCodeAt(index));
  return bytes;
}

export function textOf(bytes: readonly number[]): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 4096)
    text += String.fromCharCode(...bytes.slice(start, start + 4096));
  return text;
}
