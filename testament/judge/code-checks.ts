import type { Judgement } from "../results/result.ts";
import type { Spec, Target } from "../spec/spec.ts";
import { type Bytes, decode } from "../support/bytes.ts";
import type { Subject } from "./observation.ts";
import { findPeg, matchPeg } from "./peg/match.ts";
import { PegError, parsePeg } from "./peg/parse.ts";

export function needsGeneratedCode(spec: Spec, target: Target): boolean {
  return target === "c" && spec.action !== "reject" && (spec.codePatterns.length > 0 || spec.maxCodeSize !== undefined);
}

export function checkGeneratedCode({ spec, target }: Subject, code: Bytes | undefined): Judgement | undefined {
  if (!needsGeneratedCode(spec, target)) return undefined;
  if (code === undefined) {
    const line = spec.keyLines.ccodecheck ?? spec.keyLines.maxcodesize;
    return { verdict: "reCodeNotFound", reason: "The compiler wrote no C file for the main module.", line };
  }
  for (const { pattern, line } of spec.codePatterns) {
    try {
      const peg = parsePeg(pattern);
      if (pattern.startsWith("\\") ? matchPeg(peg, code) : findPeg(peg, code)) continue;
      return { verdict: "reCodegenFailure", reason: `The generated C does not match: ${decode(pattern)}`, line };
    } catch (error) {
      if (!(error instanceof PegError)) throw error;
      return { verdict: "reInvalidPeg", reason: `'ccodecheck' is not a valid PEG: ${error.message}.`, line };
    }
  }
  if (spec.maxCodeSize === undefined || code.length <= spec.maxCodeSize) return undefined;
  const reason = `The generated C has ${code.length} bytes, and 'maxcodesize' allows ${spec.maxCodeSize}.`;
  return { verdict: "reCodegenFailure", reason, line: spec.keyLines.maxcodesize };
}
