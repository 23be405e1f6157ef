// What `import … from "testament"` gives. See docs/api.md.
export type { Session, SuiteEvent, Summary, Warning } from "../testament/results/events.ts";
export type { Evidence, RunResult, Status, Verdict } from "../testament/results/result.ts";
export { statusOf } from "../testament/results/result.ts";
export type { DialectName } from "../testament/spec/dialect.ts";
export type { ParsedSpec } from "../testament/spec/parse.ts";
export type { Annotation, Spec, SpecProblem, Target } from "../testament/spec/spec.ts";
export { type CompileRequest, type CompileResult, Compiler, type CompilerMessage } from "./compile.ts";
export { parseSpec } from "./parse-spec.ts";
export { RunnerError, type RunOptions, runTests } from "./run-tests.ts";
