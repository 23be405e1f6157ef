/** Signed 32-bit words, as many as the set's capacity needs. */
export type BitSet = readonly number[];

/** `bounds` holds the first and last member of each range. */
export function makeSet(capacity: number, bounds: readonly number[]): BitSet {
  const words = new Array<number>((capacity + 31) >> 5).fill(0);
  for (let index = 0; index < bounds.length; index += 2) {
    const last = Math.min(bounds[index + 1] as number, capacity - 1);
    for (let member = Math.max(bounds[index] as number, 0); member <= last; member++) {
      words[member >> 5] = (words[member >> 5] as number) | (1 << member);
    }
  }
  return words;
}

export function setContains(words: BitSet, member: number): boolean {
  return (((words[member >> 5] as number) >> member) & 1) === 1;
}

export function setIncluding(words: BitSet, member: number): BitSet {
  return words.with(member >> 5, (words[member >> 5] as number) | (1 << member));
}

export function setExcluding(words: BitSet, member: number): BitSet {
  return words.with(member >> 5, (words[member >> 5] as number) & ~(1 << member));
}

export function setUnion(left: BitSet, right: BitSet): BitSet {
  return left.map((word, index) => word | (right[index] as number));
}

export function setIntersection(left: BitSet, right: BitSet): BitSet {
  return left.map((word, index) => word & (right[index] as number));
}

export function setDifference(left: BitSet, right: BitSet): BitSet {
  return left.map((word, index) => word & ~(right[index] as number));
}

export function isSubset(left: BitSet, right: BitSet): boolean {
  return left.every((word, index) => (word & ~(right[index] as number)) === 0);
}

export function isProperSubset(left: BitSet, right: BitSet): boolean {
  return isSubset(left, right) && !isSubset(right, left);
}

export function setCardinality(words: BitSet): number {
  let count = 0;
  for (const word of words) for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}
