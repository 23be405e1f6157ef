// Specs and annotations, as far as planning a file's runs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createPlanner, planSource } from "../../../testament/plan/plan.ts";
import { dialects } from "../../../testament/spec/dialect.ts";
import { specKeys } from "../../../testament/spec/spec.ts";
import { derive, type Grammar } from "../grammar.ts";
import { mutated } from "../mutate.ts";
import { type FuzzTarget, nimSources, type Surroundings } from "../target.ts";

// biome-ignore format: a grammar
const grammar: Grammar = {
  spec: ['discard """‹entry›‹entry*›\n"""\necho 1\n', '‹opening›"""‹entry*›\n"""\n', 'discard """‹entry*›‹entry*›\n"""\n‹annotated›'],
  opening: ["discard ", "discard", "discard (", "\xef\xbb\xbfdiscard ", "# a\n\ndiscard r", " discard "],
  entry: ["\n  ‹sensible›", "\n  ‹sensible›", "\n  ‹sensible›", "\n  ‹key›: ‹value›", " ‹key› = ‹value›", "\n  # note", "\n  ‹key›"],
  sensible: [
    "action: run", 'targets: "c js !vm default"', 'matrix: "-d:a; --backend:js;\\n --app:lib"', 'cmd: "nim $target $\x7boptions} $$ $file"',
    "output: '''\na\n'''", 'errormsg: "x"\n  line: 3', "knownIssue.c js: \"a\"", "disabled: windows", "timeout: 1.5", 'labels: "a, b"',
    "nimoutFormat: sexp\n  nimout: '''(A :b 1)'''", "ccodecheck: \"'a' @ \\\\d+\"", "description: '''a\n   b'''", "valgrind: leaks",
  ],
  key: specKeys,
  value: ["true", "7", "a word", '""', '"a\\n\\x41\\65"', 'r"a\\"', "'''\n a\\31\r\n'''", '"9,19"', "-1", '"$x ${y"', '"; ;"'],
  annotated: ["‹line›‹line*›", "‹line›‹line*›", 'discard """\n  nimoutFormat: sexp\n"""\n‹line*›'],
  line: ["let a = b #[tt.‹annotation›‹another*›]#\n", "f() #[tt.‹annotation›]# #[tt.‹annotation›]#\n", "echo 1\r\n", "#[ tt.Error ]#\n"],
  another: [";\n  tt.‹annotation›"],
  annotation: ["‹severity›\n    ^ ‹message›", "‹severity›\r\n^‹message›", "‹severity› ‹message›"],
  severity: ["Error", "Warning", "Hint", "Error", "Warning", "Hint", "error"],
  message: ["type mismatch", "two\n  lines [Name]", "", '(Kind :str "a" :location (_ 1 2))'],
};

async function plannedTarget(rule: string, corpus: readonly string[]): Promise<FuzzTarget> {
  const planners = await Promise.all(Object.values(dialects).map((dialect) => createPlanner(dialect, {})));
  return {
    generate: (random) =>
      mutated(() => (random.oneIn(3) ? random.pick(corpus) : derive(grammar, rule, random)), random),
    run: (input) =>
      planners.map((planner) => planSource("tests/a/ta.nim", input, planner)).some(({ errors }) => errors.length === 0),
  };
}

export function specTarget(surroundings: Surroundings): Promise<FuzzTarget> {
  const specs = nimSources(surroundings, "tests/lang").flatMap((text) => /^discard """.*?"""\n/s.exec(text) ?? []);
  return plannedTarget("spec", specs);
}

export function annotationTarget(surroundings: Surroundings): Promise<FuzzTarget> {
  const examples = readFileSync(join(surroundings.repository, "docs/spec.md"), "latin1").split(/^```.*\n/m);
  return plannedTarget(
    "annotated",
    examples.filter((text, at) => at % 2 === 1 && text.includes("#[tt.")),
  );
}
