import type { Constant, Global, IrType, Routine } from "../../cgir/cgir.ts";
import { NameTable } from "../../cgir/names.ts";
import type { ByteString } from "../../source/span.ts";
import * as floats from "../managed/floats.ts";
import * as integers from "../managed/integers.ts";
import * as sequences from "../managed/sequences.ts";
import * as sets from "../managed/sets.ts";
import * as runtime from "./runtime.ts";

const helpers = { ...floats, ...integers, ...sequences, ...sets, ...runtime };
export type Helper = keyof typeof helpers;

/** A bundler may have renamed a function, so the script calls each by the name that it has now. */
const helperSources: ReadonlyMap<string, string> = new Map(
  Object.values(helpers).map((helper) => [helper.name, String(helper).replace(/^\s*\/\/.*\n/gm, "")]),
);

/** The parts of one script that its routines share. Each is added when it is first used. */
export class Script {
  /** Whether the program has put text of its own into the script, which can then reach whatever JavaScript can. */
  hasForeignText = false;
  private readonly names = new NameTable();
  private readonly helpersInUse = new Set<string>();
  private readonly declared = new Map<unknown, Map<string, string>>();
  private readonly declarations: ByteString[] = [];

  nameOf(entity: Routine | Global | Constant): ByteString {
    return entity.external === undefined ? this.names.nameOf(entity, entity.name) : this.foreign(entity.external.name);
  }

  /** All text that the program chose, as opposed to spelled by us, passes through here. */
  foreign(text: ByteString): ByteString {
    this.hasForeignText = true;
    return text;
  }

  /** A call of a function of the runtime. */
  call(helper: Helper, ...operands: (ByteString | number | boolean)[]): ByteString {
    const { name } = helpers[helper];
    this.useHelper(name);
    return `${name}(${operands.join(", ")})`;
  }

  /** The name of what `declare` declares, once for each subject and role. It may itself use that name. */
  shared(subject: IrType | Global | string, role: string, declare: (name: string) => ByteString): string {
    const roles = this.declared.get(subject) ?? new Map<string, string>();
    this.declared.set(subject, roles);
    let name = roles.get(role);
    if (name === undefined) {
      name = this.names.nameOf({}, typeof subject === "object" && "name" in subject ? `${role}_${subject.name}` : role);
      roles.set(role, name);
      const declaration = declare(name);
      this.declarations.push(declaration);
    }
    return name;
  }

  /** What must come before all code. A declaration comes after those that it uses. */
  preamble(): ByteString[] {
    return [...[...this.helpersInUse].map((name) => helperSources.get(name) ?? ""), ...this.declarations];
  }

  private useHelper(name: string): void {
    const source = helperSources.get(name);
    if (source === undefined || this.helpersInUse.has(name)) return;
    this.helpersInUse.add(name);
    for (const word of source.match(/[\w$]+(?=\()/g) ?? []) this.useHelper(word);
  }
}
