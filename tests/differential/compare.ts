import type { EngineName } from "./differences.ts";
import type { Outcome } from "./engines.ts";

export interface Disagreement {
  /** Stays the same while the program is shrunk. */
  readonly kind: string;
  /** The one or two engines that show it. */
  readonly engines: readonly EngineName[];
  readonly detail: string;
}

function failure(engine: EngineName, { status, output }: Outcome): Disagreement | undefined {
  const lines = output.trimEnd().split("\n");
  if (status === "rejected") {
    const message = lines.find((line) => /error/i.test(line)) ?? output;
    const wording = message
      .replace(/^.*?error:/i, "")
      .replace(/\d+/g, "")
      .slice(0, 40);
    return { kind: `${engine} rejects it:${wording}`, engines: [engine], detail: lines.slice(0, 8).join("\n") };
  }
  if (status === "crashed")
    return { kind: `${engine} crashes`, engines: [engine], detail: lines.slice(-12).join("\n") };
  const fault = lines.find((line) => line.startsWith("! "));
  if (fault === undefined) return undefined;
  return { kind: `${engine} finds: ${fault.replace(/^! |: .*/g, "")}`, engines: [engine], detail: fault };
}

function difference(left: [EngineName, Outcome], right: [EngineName, Outcome]): Disagreement | undefined {
  const engines = [left[0], right[0]];
  // A `Natural` ends where the target's `int` does.
  const linesOf = ({ output }: Outcome): string[] =>
    output
      .replace(/^(~ .* notin 0 \.\. )9223372036854775807$/gm, "$12147483647")
      .split("\n")
      .filter((line) => !engines.includes("nim") || !line.startsWith("~ "));
  const [first, second] = [linesOf(left[1]), linesOf(right[1])];
  const at = (first.length > second.length ? first : second).findIndex((_, index) => first[index] !== second[index]);
  if (at < 0) return undefined;
  const detail = `line ${at + 1}\n${left[0]}: ${first[at] ?? "(the end)"}\n${right[0]}: ${second[at] ?? "(the end)"}`;
  return { kind: `${engines.join(" and ")} differ`, engines, detail };
}

/** The first thing that is wrong with one program's outcomes. */
export function compare(outcomes: ReadonlyMap<EngineName, Outcome>): Disagreement | undefined {
  const [first, ...others] = outcomes;
  if (first === undefined) return undefined;
  return [
    ...[first, ...others].map(([engine, outcome]) => failure(engine, outcome)),
    ...others.map((other) => difference(first, other)),
  ].find((found) => found !== undefined);
}
