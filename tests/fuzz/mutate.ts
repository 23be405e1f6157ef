import type { Random } from "./random.ts";

const oddText = [
  ..."\0\t\n\r \"'\\#$()[]{},;:=.`_-\x7f\x80\xa0\xff",
  ...["\r\n", "\n  ", '"""', "'''", "\xef\xbb\xbf", "\xff\xfe", "\xc3\xa9", "\xed\xa0\x80", "%", "%zz"],
  ...["0", "-1", "1e999", "9".repeat(25), "4294967296", "__proto__", "constructor", "toString"],
];

/** Long enough to exhaust a stack, and to make quadratic work look like a hang. */
const longestRun = 400_000;

function mutateOnce(text: string, random: Random, donor: () => string): string {
  const start = random.below(text.length + 1);
  const end = Math.min(text.length, start + random.size(40));
  const [before, piece, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
  const borrowed = (): string => {
    const other = donor();
    const from = random.below(other.length);
    return other.slice(from, from + random.size(80));
  };
  const edits = [
    () => before + after,
    () => before + random.pick(oddText) + piece + after,
    () => before + random.pick(oddText) + after,
    () => before + String.fromCharCode(random.below(256)) + piece.slice(1) + after,
    () => before + borrowed() + piece + after,
    () => before + borrowed() + after,
    () => before + piece + piece + after,
    () => (random.oneIn(4) ? before : before + after + piece),
    () => before + piece.repeat(random.size(random.oneIn(30) ? longestRun / (piece.length + 1) : 20)) + after,
  ];
  return random.pick(edits)();
}

/** A text from `source`, mostly with a few edits, some of which splice in pieces of its other texts. */
export function mutated(source: () => string, random: Random): string {
  let text = source();
  for (let count = random.oneIn(4) ? 0 : random.size(6); count > 0; count--) text = mutateOnce(text, random, source);
  return text;
}

// biome-ignore format: a list
const oddValues: readonly unknown[] = [
  null, true, false, 0, 1, 2, -1, 0.5, 255, 2 ** 26, 2 ** 31, 2 ** 53, 1e308, "", "x", "1n", "\0", "\ud800", "../x",
  "__proto__", "constructor", [], [[]], [null], [0], {}, { length: 1e9 }, { toString: 0 },
];

type Slot = readonly [holder: object, key: string];

function slotsOf(holder: object): Slot[] {
  return Object.entries(holder).flatMap(([key, value]): Slot[] => [
    [holder, key],
    ...(value instanceof Object ? slotsOf(value) : []),
  ]);
}

/** JSON with a few values removed, changed or swapped for others. It is nearly always still JSON. */
export function mutatedJson(json: string, random: Random): string {
  const root = { value: JSON.parse(json) };
  const slots = slotsOf(root);
  const deep = "a deeply nested value";
  for (let count = random.size(5); count > 0; count--) {
    const [holder, key] = random.pick(slots);
    const old: unknown = Reflect.get(holder, key);
    const replacements = [
      () => undefined,
      () => random.pick(oddValues),
      () => Reflect.get(...random.pick(slots)),
      () => (typeof old === "number" ? old + random.below(9) - 4 : old),
      () => (typeof old === "string" ? mutateOnce(old, random, () => json) : old),
      () => (random.oneIn(20) ? deep : Array.isArray(old) ? [...old, ...old] : old),
    ];
    Reflect.set(holder, key, structuredClone(random.pick(replacements)()));
  }
  const depth = random.size(50_000);
  const text = (JSON.stringify(root.value) ?? "").replace(`"${deep}"`, "[".repeat(depth) + "]".repeat(depth));
  return random.oneIn(10) ? mutateOnce(text, random, () => json) : text;
}
