// The views of the whole suite: slowest runs, trend and known issues.
import type { Issue } from "../../../testament/results/known-issues.ts";
import { dayOf, describeTrial, duration, plural, totalsLine, visible } from "../../text.ts";
import issuesTemplate from "../templates/issues.hbs";
import slowestTemplate from "../templates/slowest.hbs";
import trendTemplate from "../templates/trend.hbs";
import { localTime, pillOf, type Report, timeOf } from "./report.ts";
import { linkTo, type Route } from "./route.ts";

const slowestRuns = 50;

export function renderSlowest({ results }: Report, route: Route): string {
  const executed = results.filter(({ attempts }) => attempts > 0).sort((left, right) => right.seconds - left.seconds);
  const longest = executed[0]?.seconds || 1;
  const sum = executed.reduce((seconds, result) => seconds + result.seconds, 0);
  return slowestTemplate({
    summary: `${plural(executed.length, "run")} took ${duration(sum)} together, compiling included.`,
    runs: executed.slice(0, slowestRuns).map((result) => ({
      name: visible(result.id),
      percent: (100 * result.seconds) / longest,
      pill: pillOf(result, timeOf(result), route),
    })),
  });
}

export function renderTrend(report: Report): string {
  const most = Math.max(1, ...report.sessions.map(({ totals }) => totals.total));
  const sessions = report.sessions.map(({ startedAt, commit, totals, seconds, complete }) => ({
    when: localTime(startedAt),
    commit: commit.slice(0, 8),
    line: totalsLine(totals),
    time: duration(seconds),
    totals,
    complete,
    parts: (["failed", "skipped", "passed"] as const)
      .filter((status) => totals[status] > 0)
      .map((status) => ({ status, percent: (100 * totals[status]) / most })),
  }));
  return trendTemplate({ most, sessions, newestFirst: sessions.toReversed() });
}

const issueColumns: readonly { readonly title: string; readonly states: readonly Issue["state"][] }[] = [
  { title: "Still failing", states: ["failing"] },
  { title: "Not tried", states: ["untried"] },
  { title: "Now passing, on some or all targets", states: ["fixed", "partly fixed"] },
];

export function renderIssues({ issues }: Report, route: Route): string {
  const card = ({ title, link, since, runs }: Issue): object => ({
    title: visible(title),
    link,
    since: since && dayOf(since),
    runs: runs.map((run) => ({
      id: visible(run.id),
      href: linkTo({ ...route, run: run.id }),
      trial: run.tried && describeTrial(run),
    })),
  });
  const columns = issueColumns.map(({ title, states }) => ({
    title,
    issues: issues.filter(({ state }) => states.includes(state)).map(card),
  }));
  return issuesTemplate({ columns });
}
