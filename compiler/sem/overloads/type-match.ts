import type { Node } from "../../model/tree.ts";
import type { Context } from "../context.ts";
import type { Bindings } from "../generics/bindings.ts";

/** How well an actual type suits a formal one, from worst to best. */
export const Relation = {
  none: 0,
  convertible: 1,
  integral: 2,
  subtype: 3,
  subrange: 4,
  generic: 5,
  fromLiteral: 6,
  equal: 7,
} as const;
export type Relation = (typeof Relation)[keyof typeof Relation];

export function worse(left: Relation, right: Relation): Relation {
  return left < right ? left : right;
}

/** What is learnt while types are related to the patterns of one signature. */
export class TypeMatch {
  readonly context: Context;
  /** Where errors in deferred expressions are reported. */
  readonly site: Node;
  /** The sum of the steps from each actual type up to the ancestor that it was taken for. */
  inheritanceDistance = 0;
  /** Parameters left out since their type stands for `void`, and types that a concept passed as values. Fewer is better. */
  allowances = 0;
  private known: Bindings | undefined;

  constructor(context: Context, site: Node, bindings?: Bindings) {
    this.context = context;
    this.site = site;
    this.known = bindings;
  }

  /** Most candidates fail before they bind anything. */
  get bindings(): Bindings {
    this.known ??= new Map();
    return this.known;
  }

  /** A copy for an attempt that may fail. */
  fork(): TypeMatch {
    const fork = new TypeMatch(this.context, this.site, this.known === undefined ? undefined : new Map(this.known));
    fork.inheritanceDistance = this.inheritanceDistance;
    fork.allowances = this.allowances;
    return fork;
  }

  adopt(fork: TypeMatch): void {
    for (const [declaration, type] of fork.known ?? []) this.bindings.set(declaration, type);
    this.inheritanceDistance = fork.inheritanceDistance;
    this.allowances = fork.allowances;
  }
}
