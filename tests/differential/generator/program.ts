import { type EngineName, engineNames } from "../differences.ts";
import { foldedConstants } from "./folding.ts";
import { compose, declaration, type Shape } from "./palette.ts";
import { Random } from "./random.ts";
import { routineDefinition } from "./routines.ts";
import { allows, type Lines, type Mix, nested, type Plan, type Scope, section } from "./scope.ts";
import { statements, variableOf } from "./statements.ts";
import {
  closure,
  floats,
  holds,
  int32,
  nativeIntegers,
  ordinals,
  recursiveTypes,
  sizedIntegers,
  string,
  type Type,
  tracked,
} from "./types.ts";

export interface Program {
  readonly name: string;
  readonly source: string;
  /** Those that must agree on it. */
  readonly engines: readonly EngineName[];
}

interface Subject {
  /** One type is drawn from each list. */
  readonly basics: readonly (readonly Type[])[];
  readonly shapes?: readonly Shape[];
  readonly mix?: Partial<Mix>;
  readonly hasEffects?: boolean;
}

const everyShape: readonly Shape[] = ["seq", "seq", "array", "tuple", "object", "variant", "ref"];
const integers = [...sizedIntegers, ...nativeIntegers];
const usualMix: Mix = { data: 10, control: 2, exceptions: 0.5, routines: 1, iterators: 1 };

const subjects: Readonly<Record<string, Subject>> = {
  integers: { basics: [integers, integers, integers] },
  floats: { basics: [floats, floats, integers] },
  constants: { basics: [sizedIntegers, sizedIntegers, floats] },
  ordinals: { basics: [ordinals, ordinals], shapes: ["set", "set", "array", "variant"] },
  sequences: { basics: [[string], [...integers, ...ordinals]], shapes: ["seq", "seq", "array"] },
  objects: { basics: [[...integers, ...floats], [string]], shapes: [...everyShape, "set"], mix: { routines: 3 } },
  trees: { basics: [[string], recursiveTypes], shapes: ["seq", "tuple", "object"], mix: { routines: 3 } },
  order: { basics: [integers, [string]], shapes: everyShape, mix: { routines: 3 }, hasEffects: true },
  closures: { basics: [[string], [closure]], shapes: everyShape, mix: { routines: 4 }, hasEffects: true },
  iterators: { basics: [[string]], shapes: everyShape, mix: { iterators: 6, control: 5, exceptions: 2 } },
  exceptions: { basics: [[string]], shapes: ["seq"], mix: { exceptions: 8, control: 6, routines: 3 } },
  hooks: { basics: [[tracked]], shapes: everyShape, mix: { exceptions: 2, control: 3, routines: 3, iterators: 2 } },
};

function drawEngines(random: Random): readonly EngineName[] {
  return random.choose<readonly EngineName[]>([
    [6, () => engineNames],
    [3, () => ["c", "js", "vm"]],
    [1, () => ["c", "vm", "nim"]],
    [1, () => ["c", "nim"]],
  ]);
}

function drawPlan(random: Random, subject: Subject): Plan {
  const engines = drawEngines(random);
  const isUsable = (type: Type): boolean => {
    if (nativeIntegers.some(({ name }) => name === type.name)) return allows({ engines }, "int-width");
    return type.kind !== "ref" || !holds(type, "tracked") || allows({ engines }, "hooks-behind-refs");
  };
  const types = [int32, ...subject.basics.map((list) => random.pick(list.filter(isUsable)))];
  for (let count = subject.shapes ? random.pick([1, 1, 2, 2, 3]) : 0; count > 0; count--) {
    const type = compose(random, random.pick(subject.shapes ?? []), types);
    if (isUsable(type)) types.push(type);
  }
  let names = 0;
  const hasEffects = subject.hasEffects ?? random.chance(0.15);
  return { engines, types, mix: { ...usualMix, ...subject.mix }, hasEffects, newName: (prefix) => prefix + ++names };
}

function definitions(scope: Scope): Lines {
  const { random, plan } = scope;
  const mayKeepState = !plan.types.includes(tracked) || allows(plan, "hooks-behind-refs");
  const iterator = (): Lines =>
    routineDefinition(scope, mayKeepState && random.chance(0.5) ? "closure iterator" : "iterator");
  return [
    ...random.several(0, Math.min(plan.mix.routines, 2), () =>
      routineDefinition(scope, random.chance(0.2) ? "template" : "proc"),
    ),
    ...(plan.mix.iterators > 1 && (!scope.isLocal || allows(plan, "nested-iterators"))
      ? random.several(plan.mix.iterators > 2 ? 1 : 0, 2, iterator)
      : []),
  ].flat();
}

/** Variables, routines that use them, statements that may fail one by one, and at last what the variables hold. */
function main(scope: Scope): Lines {
  const { random, plan } = scope;
  const variables = plan.types.map((type) => variableOf(scope, type));
  const routines = scope.routines.length > 0 ? [] : definitions(scope);
  const steps = random.several(2, 3, () => section("attempt:", statements(nested(scope), 1, 2))).flat();
  // Without the last reads, earlier uses can be moves.
  const share = random.pick([1, 1, 0.3]);
  const shown = scope.variables.filter(() => random.chance(share)).map(({ name }) => `echo ${name}`);
  return [...variables, ...routines, ...steps, ...shown];
}

function programBody(scope: Scope): Lines {
  const { random, plan } = scope;
  const lasting = plan.types.filter((type) => !holds(type, "tracked"));
  const globals = random.several(0, 1, () => variableOf(scope, random.pick(lasting)));
  const isGlobal = (plan.mix.iterators > 2 && !allows(plan, "nested-iterators")) || random.chance(0.5);
  const routines = isGlobal ? definitions(scope) : [];
  const code = main(nested(scope, { room: random.pick([2, 2, 3]) }));
  return [
    ...plan.types.flatMap(declaration),
    ...globals,
    ...routines,
    ...(random.chance(0.8) ? [...section("proc main() =", code), "main()"] : section("block:", code)),
    ...(plan.types.includes(tracked) ? ["audit()"] : []),
  ];
}

/** The same seed and number always give the same program. */
export function generateProgram(seed: number, number: number): Program {
  const random = new Random(seed, number);
  const [name, subject] = random.pick(Object.entries(subjects));
  const plan = drawPlan(random, subject);
  const scope: Scope = {
    random,
    plan,
    variables: [],
    routines: [],
    frozen: [],
    writes: new Set(),
    exits: {},
    room: 3,
    isLocal: false,
    inExpression: false,
  };
  const lines =
    name === "constants"
      ? random.several(4, 4, () => foldedConstants(random, random.pick(plan.types))).flat()
      : programBody(scope);
  return {
    name: `${name}_${seed}_${number}`,
    source: ["import support", ...lines, ""].join("\n"),
    engines: plan.engines,
  };
}
