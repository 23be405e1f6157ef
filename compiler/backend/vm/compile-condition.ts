import { type Expression, type IrType, isAggregate } from "../../cgir/cgir.ts";
import type { ChunkBuilder, PendingJumps } from "./builder.ts";
import { Op } from "./bytecode.ts";
import { operandOf } from "./compile-operation.ts";
import { compileValue } from "./compile-value.ts";
import type { NativeName } from "./natives.ts";

/** Jumps when the condition has the value `when`, and falls through otherwise. Adds the jumps to `jumps`. */
export function compileBranch(
  builder: ChunkBuilder,
  condition: Expression,
  when: boolean,
  jumps: PendingJumps,
): PendingJumps {
  const jump = (ifTrue: Op, ifFalse: Op, a: number, b = 0): PendingJumps =>
    builder.jump(when ? ifTrue : ifFalse, jumps, a, b);
  const test = (register: number): PendingJumps => jump(Op.JumpIf, Op.JumpUnless, register);
  if (condition.kind !== "operation") return test(compileValue(builder, condition));

  const { operator } = condition;
  const first = operandOf(condition, 0);
  const pair = (): [number, number] => [compileValue(builder, first), compileValue(builder, operandOf(condition, 1))];
  switch (operator) {
    case "not":
      return compileBranch(builder, first, !when, jumps);
    case "and":
    case "or": {
      const decisive = operator === "or";
      const decided = compileBranch(builder, first, decisive, decisive === when ? jumps : []);
      compileBranch(builder, operandOf(condition, 1), when, jumps);
      if (decisive !== when) builder.land(decided);
      return jumps;
    }
    case "isNil":
      return jump(Op.JumpIfEqual, Op.JumpUnlessEqual, compileValue(builder, first), builder.constant(null));
    case "outside": {
      const inside = builder.jump(Op.JumpIfInside, when ? [] : jumps, ...pair());
      if (!when) return jumps;
      builder.jump(Op.Jump, jumps);
      builder.land(inside);
      return jumps;
    }
    case "equal": {
      const native = equalityOf(first.type);
      return native === undefined
        ? jump(Op.JumpIfEqual, Op.JumpUnlessEqual, ...pair())
        : test(builder.native(native, pair()));
    }
    case "less":
    case "lessEqual": {
      const strict = operator === "less";
      if (first.type.kind === "set") return test(builder.native(strict ? "isProperSubset" : "isSubset", pair()));
      if (first.type.kind === "pointer") return test(builder.fail("the VM cannot order pointers"));
      const [left, right] =
        first.type.kind === "string" ? [builder.native("compareBytes", pair()), builder.constant(0)] : pair();
      return strict
        ? jump(Op.JumpIfLess, Op.JumpUnlessLess, left, right)
        : jump(Op.JumpIfLessEqual, Op.JumpUnlessLessEqual, left, right);
    }
    default:
      return test(compileValue(builder, condition));
  }
}

/** Undefined when identity will do. */
function equalityOf(type: IrType): NativeName | undefined {
  switch (type.kind) {
    case "string":
    case "set":
      return "sameElements";
    case "cstring":
      return "sameCstring";
    case "closure":
      return "sameClosure";
    case "pointer":
      return isAggregate(type.target) ? undefined : "samePointer";
    default:
      return undefined;
  }
}
