export const placeholders = ["target", "options", "file", "filedir", "nim"] as const;
export type Placeholder = (typeof placeholders)[number];

export type CommandPiece =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "placeholder"; readonly name: Placeholder }
  | { readonly kind: "unknown"; readonly name: string };

/** Splits a `cmd` at its placeholders. A leading `nim` is the placeholder for the compiler. */
export function splitCommand(command: string): CommandPiece[] {
  const template = command.trim().replace(/^nim(?=\s)/, "$$nim");
  return [...template.matchAll(/\$\$|\$\{([^}$]*)\}|\$(\w*)|[^$]+/g)].map(([whole, braced, bare]): CommandPiece => {
    const typed = braced ?? bare;
    if (typed === undefined) return { kind: "text", text: whole === "$$" ? "$" : whole };
    const name = placeholders.find((known) => known === typed.toLowerCase());
    return name ? { kind: "placeholder", name } : { kind: "unknown", name: typed };
  });
}

export function usesPlaceholder(command: string, name: Placeholder): boolean {
  return splitCommand(command).some((piece) => piece.kind === "placeholder" && piece.name === name);
}
