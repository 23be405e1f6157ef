import type { Body, IncrementalLowering, Routine } from "../../cgir/cgir.ts";
import { createIncrementalLowering, type LoweringCache } from "../../cgir/lowering.ts";
import { type Diagnostic, errorAt } from "../../diagnostics/diagnostic.ts";
import { routineDefinitionKinds } from "../../model/node-kinds.ts";
import type { Evaluation, Evaluator, ProgramServices, ReflectionServices } from "../../model/program.ts";
import type { NimSymbol } from "../../model/symbols.ts";
import { copyTree, emptyNode, Node, tree } from "../../model/tree.ts";
import type { Type } from "../../model/types.ts";
import type { Host } from "../../source/host.ts";
import { required } from "../../source/internal-error.ts";
import { type Span, unknownSpan } from "../../source/span.ts";
import type { Entity } from "./builder.ts";
import { type Chunk, type Definition, spanAt } from "./bytecode.ts";
import { type BytecodeCache, compileConstant, compileImported } from "./compile-body.ts";
import { type ConstantContext, constantOf } from "./constants.ts";
import { describeFailure } from "./failure.ts";
import type { IntrinsicCall, Intrinsics } from "./intrinsic.ts";
import { Machine } from "./machine.ts";
import { compilerIntrinsics } from "./reflection/compiler.ts";
import { copyBuiltTree, type MacroContext } from "./reflection/context.ts";
import { nodeIntrinsics } from "./reflection/nodes.ts";
import { symbolIntrinsics } from "./reflection/symbols.ts";
import { systemIntrinsics } from "./system-intrinsics.ts";
import { Fault, Procedure, type Value } from "./values.ts";

export interface EvaluatorRequest {
  readonly services: ProgramServices;
  readonly reflection: ReflectionServices;
  readonly host: Host;
  readonly mainPath: string;
  readonly lowering: LoweringCache;
  readonly bytecode: BytecodeCache;
  /** Those that only this kind of compilation has, as a configuration script does. */
  readonly intrinsics?: Intrinsics | undefined;
}

/** A body that must not run. */
class Rejected extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

const defaultIterationLimit = 10_000_000;

export function createEvaluator(request: EvaluatorRequest): Evaluator {
  return new VmEvaluator(request);
}

class VmEvaluator implements Evaluator {
  private readonly request: EvaluatorRequest;
  private readonly lowering: IncrementalLowering;
  private readonly machine = new Machine<Entity>((entity) => this.definitionOf(entity));
  private readonly locked = new WeakSet<Node>();
  /** The globals whose definitions have been evaluated here, so that their initialisers must not run. */
  private readonly defined = new Set<Entity>();
  private readonly dispatchers: Routine[] = [];
  private callSite: Node | undefined;

  constructor(request: EvaluatorRequest) {
    const { services, reflection, host, mainPath } = request;
    this.request = request;
    this.lowering = createIncrementalLowering(services, request.lowering);
    const context: MacroContext = {
      services,
      reflection,
      host,
      mainPath,
      locked: this.locked,
      callSite: () => this.callSite,
      userSpan: () => this.userSpan() ?? this.callSite?.span ?? unknownSpan,
    };
    this.machine.intrinsics = {
      ...systemIntrinsics(this.machine, host, []),
      ...nodeIntrinsics(context),
      ...symbolIntrinsics(context),
      ...compilerIntrinsics(context),
      ...request.intrinsics,
      expandToAst: (call) => this.expandToAst(call),
    };
  }

  evaluate(checked: Node, owner: NimSymbol): Evaluation {
    return this.guarded(checked.span, () => {
      const { value, hasValue } = this.run(checked, owner);
      if (!hasValue) return emptyNode(checked.span);
      const literal = (node: Node, type: Type): Node => tree("NimNodeLit", checked.span, [copyBuiltTree(node)], type);
      return constantOf(value, checked.checkedType, this.constantContext(checked.span, literal));
    });
  }

  expandMacro(macro: NimSymbol, values: readonly Node[], callSite: Node): Evaluation {
    const outerSite = this.callSite;
    this.callSite = callSite;
    const evaluation = this.guarded(callSite.span, () => {
      const operands = values.map((value, index) =>
        this.takesTree(macro, index) && value.kind !== "NimNodeLit"
          ? this.argumentTree(value)
          : this.run(value, macro).value,
      );
      const result = this.machine.call(this.lowering.routineOf(macro), operands);
      return result instanceof Node ? copyBuiltTree(result) : emptyNode(callSite.span);
    });
    this.callSite = outerSite;
    return evaluation;
  }

  private takesTree(macro: NimSymbol, index: number): boolean {
    return this.lowering.routineOf(macro).type.parameters[index]?.kind === "node";
  }

  private argumentTree(value: Node): Node {
    const copy = copyTree(value);
    // Macro pragmas change the definition that they are given.
    if (value.checked && value.length > 0 && !routineDefinitionKinds.has(value.kind)) this.locked.add(copy);
    return copy;
  }

  private run(checked: Node, owner: NimSymbol): { value: Value; hasValue: boolean } {
    const { body, defines } = this.lowering.lowerEvaluation(checked, owner);
    for (const global of defines) this.defined.add(global);
    // A `static` block has a symbol of its own, which means nothing to the user.
    const { name } = owner.name.text.startsWith(":") ? (owner.owner ?? owner) : owner;
    const value = this.machine.run(this.machine.link({ ...this.chunkOf(body), name: name.text }), []);
    return { value, hasValue: body.result !== undefined };
  }

  /** Runs one evaluation, maybe in the middle of another, with a stack and an iteration limit of its own. */
  private guarded(span: Span, produce: () => Node): Evaluation {
    const { machine, request } = this;
    const { frame, fuel } = machine;
    machine.frame = undefined;
    machine.limitIterations(
      Number(request.services.settings.options.get("maxloopiterationsvm") ?? defaultIterationLimit),
    );
    // Methods may have been added since.
    for (const dispatcher of this.dispatchers) {
      const procedure = machine.valueOf(dispatcher);
      if (procedure instanceof Procedure) procedure.linked = undefined;
    }
    try {
      return { ok: true, value: produce() };
    } catch (error) {
      if (error instanceof Rejected) return { ok: false, diagnostic: error.diagnostic };
      return { ok: false, diagnostic: describeFailure(error, machine, this.userSpan() ?? span) };
    } finally {
      machine.frame = frame;
      machine.fuel = fuel;
    }
  }

  private userSpan(): Span | undefined {
    for (let frame = this.machine.frame; frame !== undefined; frame = frame.caller) {
      const span = spanAt(frame.linked.chunk, frame.offset);
      if (span !== undefined && span.line > 0 && !span.file.path.startsWith(this.request.host.libraryDirectory))
        return span;
    }
    return undefined;
  }

  private definitionOf(entity: Entity): Definition<Entity> {
    if (entity.kind === "constant") return { kind: "constant", code: compileConstant(entity) };
    if (entity.kind === "global") {
      if (entity.external?.imported !== undefined) {
        throw new Fault("VmCannotImportc", `cannot 'importc' variable/proc at compile time: ${entity.name}`);
      }
      const initializer = this.defined.has(entity) ? undefined : this.lowering.initializerOf(entity);
      return { kind: "global", shape: entity.type, initializer };
    }
    if (entity.origin.kind === "dispatcher") this.dispatchers.push(entity);
    return { kind: "routine", code: () => this.codeOf(entity) };
  }

  private codeOf(routine: Routine): Chunk<Entity> {
    const body = this.lowering.bodyOf(routine);
    if (body !== undefined) return this.chunkOf(body);
    if (routine.external?.imported !== undefined) return compileImported(routine);
    const span = this.userSpan() ?? routine.span;
    throw new Rejected(errorAt(span, "VmCannotEvaluateAtComptime", `cannot evaluate at compile time: ${routine.name}`));
  }

  private chunkOf(body: Body): Chunk<Entity> {
    if (body.errors[0] !== undefined) throw new Rejected(body.errors[0]);
    return this.request.bytecode.chunkOf(body);
  }

  private constantContext(span: Span, treeOf: ConstantContext["treeOf"]): ConstantContext {
    const symbolOf = (procedure: Procedure): NimSymbol | undefined => {
      const entity = this.machine.entityOf(procedure);
      return entity?.kind === "routine" ? entity.symbol : undefined;
    };
    return { span, treeOf, symbolOf };
  }

  /** `getAst`. A value that is no tree goes in as a constant. */
  private expandToAst(call: IntrinsicCall): Value {
    const { symbol, source } = required(call.statement, "call");
    const context = this.constantContext(call.span(), (node) => node);
    const treeAt = (index: number): Node =>
      constantOf(call.operands[index] ?? null, source.at(index + 1).type ?? { kind: "nil" }, context);
    if (symbol.kind === "template") {
      const values = call.operands.map((_, index) => copyBuiltTree(treeAt(index)));
      return copyBuiltTree(this.request.reflection.expandTemplate(symbol, values, call.span()));
    }
    const operands = call.operands.map((operand, index) => (this.takesTree(symbol, index) ? treeAt(index) : operand));
    return this.machine.call(this.lowering.routineOf(symbol), operands) ?? emptyNode(call.span());
  }
}
