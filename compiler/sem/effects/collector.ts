import { callKinds } from "../../model/node-kinds.ts";
import { isVariableKind, type NimSymbol, SymbolFlag } from "../../model/symbols.ts";
import type { Node } from "../../model/tree.ts";
import { sameType } from "../../model/type-identity.ts";
import { isManaged } from "../../model/type-queries.ts";
import { type Context, isFrozen } from "../context.ts";
import { subjectType } from "../nodes.ts";
import { listedValues, parsePragma } from "../pragmas/pragma.ts";
import { isNamed } from "../spelling.ts";
import { embeds } from "../types/recursion.ts";
import { isForeignCode } from "../walks.ts";
import { parameterReachedThrough } from "./aliases.ts";
import {
  type Cause,
  covers,
  effectsOfCalling,
  noEffects,
  type RoutineEffects,
  type TypedEffect,
} from "./routine-effects.ts";

/** Gathers the effects of one routine's checked body. */
export class EffectCollector {
  private readonly context: Context;
  private readonly routine: NimSymbol;
  private effects = noEffects();
  /** What a bare `raise` would raise again. */
  private handled: readonly TypedEffect[] = [];
  /** Called at each `{.effects.}` with what has been found so far. */
  onListing: ((effects: RoutineEffects) => void) | undefined = undefined;

  constructor(context: Context, routine: NimSymbol) {
    this.context = context;
    this.routine = routine;
  }

  collect(node: Node): RoutineEffects {
    const outer = this.effects;
    const own = noEffects();
    this.effects = own;
    this.visit(node);
    this.effects = outer;
    return own;
  }

  private add({ raises, tags, sideEffects, gcUnsafety }: Partial<RoutineEffects>): void {
    const merge = (known: TypedEffect[], added: readonly TypedEffect[] = []): void => {
      for (const effect of added) if (!known.some(({ type }) => sameType(type, effect.type))) known.push(effect);
    };
    merge(this.effects.raises, raises);
    merge(this.effects.tags, tags);
    this.effects.sideEffects.push(...(sideEffects ?? []));
    this.effects.gcUnsafety.push(...(gcUnsafety ?? []));
  }

  private visit(node: Node): void {
    if (isForeignCode(node)) return;
    switch (node.kind) {
      case "Sym":
        this.access(node);
        return;
      case "IdentDefs":
      case "VarTuple":
        this.visit(node.at(-1));
        return;
      case "RaiseStmt":
        this.visit(node.at(0));
        this.add({
          raises: node.at(0).type === undefined ? [...this.handled] : [{ type: node.at(0).checkedType, node }],
        });
        return;
      case "TryStmt":
        this.visitTry(node);
        return;
      case "PragmaBlock":
        this.visitCast(node);
        return;
      case "Pragma":
        if (node.children.some((pragma) => isNamed(pragma, "effects"))) this.onListing?.(this.effects);
        return;
      case "WhenStmt":
        this.visit(node.at(1));
        return;
      case "Asgn":
        this.mutate(node.at(0));
        break;
      case "HiddenAddr":
        if (node.type?.kind === "var") this.mutate(node.at(0));
        break;
      default:
    }
    for (const child of node.children) this.visit(child);
    if (callKinds.has(node.kind) && node.at(0).type?.kind === "proc") this.call(node);
  }

  private access(node: Node): void {
    const { symbol } = node;
    if (!isVariableKind(symbol.kind) || !symbol.has(SymbolFlag.global)) return;
    const cause: Cause = { kind: "global", node, symbol };
    const isShared =
      !symbol.has(SymbolFlag.threadLocal | SymbolFlag.compileTime) &&
      symbol.type !== undefined &&
      embeds(symbol.type, isManaged);
    this.add({ sideEffects: [cause], gcUnsafety: isShared ? [cause] : [] });
  }

  /** With `strictFuncs`, changing what a parameter that is not `var` points at is a side effect. */
  private mutate(location: Node): void {
    if (
      !this.context.options.enables("strictfuncs") ||
      isFrozen(this.context.library, this.routine.routine?.instanceOf?.generic ?? this.routine)
    )
      return;
    const source = parameterReachedThrough(location, this.routine);
    if (source !== undefined) this.add({ sideEffects: [{ kind: "mutation", node: location, symbol: source }] });
  }

  /** The effects of a routine that is passed in count at the caller, who knows them. */
  private isOwnCallback(node: Node): boolean {
    const value = node.kind === "HiddenStdConv" ? node.at(1) : node;
    if (value.kind !== "Sym" || value.symbol.kind !== "param" || value.symbol.owner !== this.routine) return false;
    return this.mayCall(this.routine, value.symbol);
  }

  private mayCall(routine: NimSymbol | undefined, parameter: NimSymbol | undefined): boolean {
    if (routine?.magic !== undefined) return false;
    const isStrict =
      this.context.options.enables("stricteffects") &&
      routine !== undefined &&
      !isFrozen(this.context.library, routine.routine?.instanceOf?.generic ?? routine);
    return !isStrict || (routine.attributes?.effectsOf?.includes(parameter?.name.key ?? "") ?? false);
  }

  private call(node: Node): void {
    const callee = node.at(0);
    const { type } = callee;
    if (type?.kind !== "proc" || (callee.kind === "Sym" && callee.symbol.kind === "template")) return;
    if (!this.isOwnCallback(callee)) {
      const effects = effectsOfCalling(this.context, type, node);
      const isNamedRoutine = callee.kind === "Sym" && callee.symbol.routine !== undefined;
      this.add(
        isNamedRoutine
          ? effects
          : {
              ...effects,
              sideEffects: effects.sideEffects.map((cause) => ({ ...cause, kind: "indirectCall", node: callee })),
            },
      );
    }
    for (const [index, argument] of node.children.slice(1).entries()) {
      const passed = argument.kind === "HiddenStdConv" ? argument.at(1) : argument;
      const isCallback =
        passed.type?.kind === "proc" && passed.kind !== "NilLit" && type.parameters[index]?.type?.kind === "proc";
      if (
        isCallback &&
        passed.type?.kind === "proc" &&
        !this.isOwnCallback(passed) &&
        this.mayCall(type.routine, type.parameters[index])
      ) {
        this.add(effectsOfCalling(this.context, passed.type, passed));
      }
    }
  }

  private visitTry(node: Node): void {
    const body = this.collect(node.at(0));
    let escaping = body.raises;
    this.add({ ...body, raises: [] });
    const outer = this.handled;
    for (const branch of node.children.slice(1)) {
      const listed = branch.children
        .slice(0, -1)
        .map((each) => (each.kind === "Infix" ? each.at(1) : each).checkedType);
      const isCaught = ({ type }: TypedEffect): boolean =>
        branch.kind === "ExceptBranch" && (listed.length === 0 || listed.some((each) => covers(each, type)));
      this.handled = listed.length === 0 ? escaping : listed.map((type) => ({ type, node: branch }));
      escaping = escaping.filter((effect) => !isCaught(effect));
      this.visit(branch.at(-1));
    }
    this.handled = outer;
    this.add({ raises: escaping });
  }

  /** `{.cast(effect).}:` replaces what its body does by what it says. */
  private visitCast(node: Node): void {
    const effects = this.collect(node.at(1));
    for (const written of node.at(0).children.map(parsePragma)) {
      const pragma =
        written.key === "cast" && written.values[0] !== undefined ? parsePragma(written.values[0]) : written;
      if (pragma.key === "nosideeffect") Object.assign(effects, { sideEffects: [], tags: [] });
      if (pragma.key === "nosideeffect" || pragma.key === "gcsafe") effects.gcUnsafety = [];
      if (pragma.key === "raises" || pragma.key === "tags")
        effects[pragma.key] = listedValues(pragma).map((listed) => ({ type: subjectType(listed), node }));
    }
    this.add(effects);
  }
}
