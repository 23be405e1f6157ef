import type { Reporter, Warning } from "../../testament/results/events.ts";
import {
  addToTotals,
  emptyTotals,
  hasFailed,
  type RunResult,
  statusOf,
  type Totals,
} from "../../testament/results/result.ts";
import { placeOf, visible } from "../text.ts";
import { renderContext, renderExplanation, renderFailure } from "./failure.ts";
import { Progress } from "./progress.ts";
import type { Layout, Screen, Style } from "./screen.ts";
import { type Recap, renderCategories, renderRecaps, renderSummary } from "./summary.ts";

export interface TerminalOptions {
  /** Leaves out passed runs. */
  readonly failing?: boolean;
  /** Leaves out skipped runs too. */
  readonly onlyFailures?: boolean;
  readonly verbose?: boolean;
  readonly print?: boolean;
}

const nameColumns = 72;

/** Scripts read these lines: their start is upstream's. */
function verdictLine(result: RunResult, style: Style): string {
  const name = visible(result.name);
  const timed = `${name.padEnd(nameColumns)} ${style.dim(`(${result.seconds.toFixed(2)} sec)`)}`;
  const remark = (text: string): string => (text ? ` ${style.dim(`[${visible(text)}]`)}` : "");
  switch (statusOf(result.verdict)) {
    case "passed":
      if (result.flaky) return `${style.yellow("PASS:")} ${timed} ${style.yellow("[flaky]")}`;
      return `${style.green("PASS:")} ${timed}${remark(result.verdict === "reJoined" ? "joined" : "")}`;
    case "failed":
      return `${style.bold(style.red("FAIL:"))} ${timed}`;
    case "skipped":
      return `${style.yellow("SKIP:")} ${name}${remark(result.reason ?? "")}`;
    case "known":
      return `${style.yellow("KNOWNISSUE:")} ${name}${remark(result.attempts > 0 ? "still fails" : "")}`;
  }
}

function renderResult(result: RunResult, layout: Layout, verbose = false): string[] {
  const line = verdictLine(result, layout.style);
  if (hasFailed(result)) return [line, ...renderFailure(result, layout)];
  if (!verbose || result.attempts === 0) return [line];
  return [line, ...renderExplanation(result, layout), ...renderContext(result, layout)];
}

function renderWarning(warning: Warning, style: Style): string {
  return `${style.yellow("Warning:")} ${visible([placeOf(warning), warning.message].filter(Boolean).join(": "))}`;
}

export function terminalReporter(screen: Screen, options: TerminalOptions): Reporter {
  const { style } = screen;
  const failures: Recap[] = [];
  const flaky: Recap[] = [];
  const categories = new Map<string, Totals>();
  let progress: Progress | undefined;

  function print(lines: readonly string[]): void {
    const text = lines.map((line) => `${line}\n`).join("");
    if (progress) progress.print(text);
    else screen.write(text);
  }

  function finishRun(result: RunResult): void {
    const { name, path, line, verdict, reason, category } = result;
    const totals = categories.get(category) ?? emptyTotals();
    addToTotals(totals, result);
    categories.set(category, totals);
    if (hasFailed(result) || result.flaky)
      (result.flaky ? flaky : failures).push({ name, path, line, verdict, reason });
    progress?.finish(result.id, hasFailed(result));
    const isHidden = options.onlyFailures ? !hasFailed(result) : options.failing && statusOf(verdict) === "passed";
    if (!isHidden) print(renderResult(result, screen, options.verbose));
  }

  return (event) => {
    switch (event.type) {
      case "suiteStarted": {
        const { compiler, batch } = event.session;
        print([visible(`Compiler: ${compiler}${batch ? `; batch ${batch.index}_${batch.count}` : ""}`)]);
        if (screen.isInteractive) progress = new Progress(screen, event.total);
        break;
      }
      case "warning":
        print([renderWarning(event, style)]);
        break;
      case "runStarted":
        progress?.start(event.id, event.name);
        break;
      case "runFinished":
        finishRun(event.result);
        break;
      case "blessed":
        print([`${style.cyan("BLESSED:")} ${visible(event.path)} [${event.keys.join(", ")}]`]);
        break;
      case "suiteFinished":
        progress?.close();
        progress = undefined;
        print([
          "",
          ...renderRecaps("Flaky", flaky, style),
          ...renderRecaps("Failures", failures, style),
          ...(options.print ? renderCategories(categories) : []),
          ...renderSummary(event.summary, style),
        ]);
        break;
    }
  };
}
