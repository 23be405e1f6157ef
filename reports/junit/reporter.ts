import type { Reporter, Session } from "../../testament/results/events.ts";
import { type RunResult, statusOf } from "../../testament/results/result.ts";
import { plainExplanation } from "../terminal/failure.ts";
import { escapeMarkup, visible } from "../text.ts";

type Attributes = Readonly<Record<string, string | number | undefined>>;
type Counts = Record<"tests" | "failures" | "errors" | "skipped" | "time", number>;

interface TestSuite {
  readonly counts: Counts;
  readonly cases: string[];
}

/** `content` is markup already. */
function element(name: string, attributes: Attributes, content = ""): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    return value === undefined ? "" : ` ${key}="${escapeMarkup(visible(String(value)))}"`;
  });
  return content === "" ? `<${name}${written.join("")}/>` : `<${name}${written.join("")}>${content}</${name}>`;
}

/** In JUnit's terms a failure is a check that did not hold, and an error a test that could not be carried out. */
function outcomeOf({ verdict }: RunResult): "failures" | "errors" | "skipped" | undefined {
  const status = statusOf(verdict);
  if (status === "failed") return verdict === "reRunnerFault" || verdict === "reInvalidSpec" ? "errors" : "failures";
  return status === "passed" ? undefined : "skipped";
}

function testCase(result: RunResult): string {
  const { name, category, path, line, seconds, verdict, reason, knownIssues } = result;
  const outcome = outcomeOf(result);
  const explained = (tag: string): string =>
    element(tag, { type: verdict, message: reason }, escapeMarkup(plainExplanation(result)));
  let content = result.flaky ? explained("flakyFailure") : "";
  if (outcome === "skipped") {
    content = element("skipped", {
      message: verdict === "reKnownIssue" ? `known issue: ${knownIssues.join("; ")}` : reason,
    });
  } else if (outcome) content = explained(outcome === "errors" ? "error" : "failure");
  return element("testcase", { name, classname: category, file: path, line, time: seconds.toFixed(3) }, content);
}

function noCounts(): Counts {
  return { tests: 0, failures: 0, errors: 0, skipped: 0, time: 0 };
}

function nested(children: readonly string[]): string {
  return `\n${children.map((child) => `${child}\n`).join("")}`;
}

/** One `testsuite` for each category. The document is well-formed whatever the tests printed. */
export function junitReporter(write: (xml: string) => void): Reporter {
  const suites = new Map<string, TestSuite>();
  const all = noCounts();
  let session: Session | undefined;

  function add(result: RunResult): void {
    const suite = suites.get(result.category) ?? { counts: noCounts(), cases: [] };
    const outcome = outcomeOf(result);
    suites.set(result.category, suite);
    suite.cases.push(testCase(result));
    for (const counts of [suite.counts, all]) {
      counts.tests++;
      counts.time += result.seconds;
      if (outcome) counts[outcome]++;
    }
  }

  function document(seconds: number): string {
    const origin = { timestamp: session?.startedAt.slice(0, 19) || undefined, hostname: session?.machine || undefined };
    const children = [...suites].map(([name, { counts, cases }]) => {
      return element("testsuite", { name, ...counts, time: counts.time.toFixed(3), ...origin }, nested(cases));
    });
    const root = element("testsuites", { name: "testament", ...all, time: seconds.toFixed(3) }, nested(children));
    return `<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`;
  }

  return (event) => {
    if (event.type === "suiteStarted") session = event.session;
    else if (event.type === "runFinished") add(event.result);
    else if (event.type === "suiteFinished") write(document(event.summary.seconds));
  };
}
