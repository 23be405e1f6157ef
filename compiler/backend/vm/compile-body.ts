import {
  type Body,
  type Checked,
  type Constant,
  isAggregate,
  type Label,
  type Program,
  type Routine,
  type Statement,
  type Switch,
  type Try,
} from "../../cgir/cgir.ts";
import { required } from "../../source/internal-error.ts";
import { unknownSpan } from "../../source/span.ts";
import { fromBigInt } from "../managed/integers.ts";
import { ChunkBuilder, type Entity, type PendingJumps } from "./builder.ts";
import { type Chunk, type Definition, Op, type SwitchCase } from "./bytecode.ts";
import { compileBranch } from "./compile-condition.ts";
import { wrap } from "./compile-conversion.ts";
import { integerOps } from "./compile-operation.ts";
import { locate, write } from "./compile-place.ts";
import { compilePrimitive } from "./compile-primitive.ts";
import { compileStored, compileValue } from "./compile-value.ts";

/** Keeps the code of bodies that compilations share. A workspace owns one. */
export class BytecodeCache {
  private readonly chunks = new WeakMap<Body, Chunk<Entity>>();

  chunkOf(body: Body): Chunk<Entity> {
    const chunk = this.chunks.get(body) ?? new BodyCompiler(body).compile();
    this.chunks.set(body, chunk);
    return chunk;
  }
}

export function definitionIn(program: Program, entity: Entity, cache: BytecodeCache): Definition<Entity> {
  if (entity.kind === "global") return { kind: "global", shape: entity.type };
  if (entity.kind === "constant") return { kind: "constant", code: compileConstant(entity) };
  const body = program.bodies.get(entity);
  return { kind: "routine", code: () => (body === undefined ? compileImported(entity) : cache.chunkOf(body)) };
}

export function compileConstant(constant: Constant): Chunk<Entity> {
  const builder = new ChunkBuilder(0, unknownSpan);
  builder.emit(Op.Return, compileValue(builder, constant.value));
  return builder.finish(constant.name, 0, false);
}

/** The VM stands in for a few of C's functions, which it finds by their names in C. */
export function compileImported(routine: Routine): Chunk<Entity> {
  const parameters = routine.type.parameters.map((_, index) => index);
  const builder = new ChunkBuilder(parameters.length, unknownSpan);
  const names = [routine.external?.name ?? routine.name, routine.name].map((name) => builder.text(name));
  builder.emit(Op.Return, builder.intrinsic({ kind: "intrinsic", name: "callImported" }, [...names, ...parameters]));
  return builder.finish(routine.name, parameters.length, false);
}

const checkedOps = { add: Op.CheckedAdd, subtract: Op.CheckedSubtract, multiply: Op.CheckedMultiply } as const;

class BodyCompiler {
  private readonly body: Body;
  private readonly builder: ChunkBuilder;
  private readonly breaks = new Map<Label, PendingJumps>();

  constructor(body: Body) {
    this.body = body;
    this.builder = new ChunkBuilder(body.locals.length, body.routine.span);
  }

  compile(): Chunk<Entity> {
    const { builder, body } = this;
    this.compileAll(body.statements);
    builder.emit(Op.Return, body.result?.index ?? builder.constant(null));
    return builder.finish(body.routine.name, body.parameters.length, body.traced);
  }

  private compileAll(statements: readonly Statement[]): void {
    for (const statement of statements) {
      this.builder.startStatement("span" in statement ? statement.span : undefined);
      this.compileStatement(statement);
    }
  }

  private compileStatement(statement: Statement): void {
    const { builder } = this;
    switch (statement.kind) {
      case "define":
        compileStored(builder, statement.value, statement.local.index);
        break;
      case "assign": {
        const { target, value } = statement;
        if (target.kind === "local" && !isAggregate(target.type)) compileValue(builder, value, target.index);
        else write(builder, locate(builder, target), compileValue(builder, value), target.type);
        break;
      }
      case "call": {
        const operands = statement.arguments.map((argument) => compileValue(builder, argument));
        builder.compute(
          Op.Call,
          statement.result?.index,
          compileValue(builder, statement.callee),
          builder.list(operands),
        );
        break;
      }
      case "vmCall": {
        const name = statement.action === "expand" ? "expandToAst" : statement.symbol.name.text;
        const operands = statement.arguments.map((argument) => compileValue(builder, argument));
        builder.intrinsic({ kind: "intrinsic", name, call: statement }, operands, statement.result?.index);
        break;
      }
      case "primitive":
        compilePrimitive(builder, statement);
        break;
      case "checked":
        this.compileChecked(statement);
        break;
      case "if": {
        const [only, second] = statement.consequent;
        if (only?.kind === "break" && second === undefined) {
          compileBranch(builder, statement.condition, true, this.jumpsTo(only.label));
          this.compileAll(statement.alternative);
          break;
        }
        const otherwise = compileBranch(builder, statement.condition, false, []);
        this.compileAll(statement.consequent);
        const done = statement.alternative.length > 0 ? builder.jump(Op.Jump, []) : [];
        builder.land(otherwise);
        this.compileAll(statement.alternative);
        builder.land(done);
        break;
      }
      case "switch":
        this.compileSwitch(statement);
        break;
      case "block":
      case "loop": {
        const start = builder.offset;
        const exits: PendingJumps = [];
        this.breaks.set(statement.label, exits);
        this.compileAll(statement.body);
        if (statement.kind === "loop") builder.emit(Op.Loop, 0, 0, start);
        builder.land(exits);
        break;
      }
      case "break":
        builder.jump(Op.Jump, this.jumpsTo(statement.label));
        break;
      case "try":
        this.compileTry(statement);
        break;
      case "raise":
        builder.emit(Op.Raise, compileValue(builder, statement.value));
        break;
      case "emit":
        builder.fail(`the VM cannot run the code of '${statement.isAssembler ? "asm" : "emit"}'`);
        break;
    }
  }

  private jumpsTo(label: Label): PendingJumps {
    return required(this.breaks.get(label), "label", this.body.routine.span);
  }

  private compileChecked({ operator, left, right, result, overflow }: Checked): void {
    const { builder } = this;
    const { type } = result;
    const operands = [compileValue(builder, left), compileValue(builder, right)] as const;
    const fits: PendingJumps = [];
    if (type.kind === "int" && type.bits < 64) {
      const exact = builder.compute(required(integerOps[operator], operator), undefined, ...operands);
      builder.jump(Op.JumpIfEqual, fits, exact, wrap(builder, exact, type, result.index));
    } else {
      builder.compute(checkedOps[operator], result.index, ...operands);
      builder.jump(Op.Jump, fits);
    }
    this.compileAll(overflow);
    builder.land(fits);
  }

  private compileSwitch({ selector, cases, otherwise }: Switch): void {
    const { builder } = this;
    const table: SwitchCase[] = [];
    const done: PendingJumps = [];
    builder.emit(Op.Switch, compileValue(builder, selector), builder.tables.push(table) - 1);
    this.compileAll(otherwise);
    for (const { labels, body } of cases) {
      builder.jump(Op.Jump, done);
      for (const { low, high } of labels)
        table.push({ low: fromBigInt(low), high: fromBigInt(high), target: builder.offset });
      this.compileAll(body);
    }
    table.sort((left, right) => (left.low < right.low ? -1 : 1));
    builder.land(done);
  }

  private compileTry({ body, exception, handler }: Try): void {
    const { builder } = this;
    const start = builder.offset;
    this.compileAll(body);
    const end = builder.offset;
    const done = builder.jump(Op.Jump, []);
    builder.handlers.push({ start, end, target: builder.offset, register: exception.index });
    this.compileAll(handler);
    builder.land(done);
  }
}
