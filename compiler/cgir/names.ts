import type { ByteString } from "../source/span.ts";
import type { Local } from "./cgir.ts";

/** Letters, digits and underscores, starting with a letter. */
export function asciiName(name: ByteString): string {
  if (/^[A-Za-z]\w*$/.test(name)) return name;
  const plain = name.replace(/[^A-Za-z0-9_]/g, "");
  return /^[A-Za-z]/.test(plain) ? plain : `x${plain}`;
}

/** Unique within a body, and never a keyword or a name from a `NameTable`. */
export function localName(local: Local): string {
  return local.name === "" ? `t_${local.index}` : `${asciiName(local.name)}_${local.index}`;
}

/** Identifiers for one program. They are numbered as they are asked for, so they do not depend on any cache. */
export class NameTable {
  private readonly names = new Map<object, string>();
  private readonly infix: string;

  /** Tables with different infixes never give the same name. */
  constructor(infix = "") {
    this.infix = infix;
  }

  /** Ignores `external`: whether such a name applies is for the back end to say. */
  nameOf(entity: object, hint: ByteString): string {
    let name = this.names.get(entity);
    if (name === undefined) {
      name = `${asciiName(hint).replace(/_+$/, "")}_${this.infix}n${this.names.size}`;
      this.names.set(entity, name);
    }
    return name;
  }
}
