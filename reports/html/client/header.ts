import { totalsOf } from "../../../testament/results/result.ts";
import { groupBy } from "../../../testament/support/collections.ts";
import { duration, plural, visible } from "../../text.ts";
import headerTemplate from "../templates/header.hbs";
import { bookPaths } from "./book.ts";
import { localTime, type Report, shadeOf, shades } from "./report.ts";
import { linkTo } from "./route.ts";

export function renderHeader(report: Report): string {
  const { total, passed, failed } = totalsOf(report.results);
  const last = report.sessions.at(-1);
  const isIncomplete = last?.complete === false;
  const byShade = groupBy(report.results, shadeOf);
  const outcome = failed > 0 ? `${failed} of ${plural(total, "run")} failed` : `${plural(passed, "run")} passed`;
  const facts = last && [
    last.compiler,
    `${last.branch} ${last.commit.slice(0, 8)}`.trim(),
    localTime(last.startedAt),
    duration(last.seconds),
  ];
  const views = [
    { view: "", title: "Runs", count: total },
    { view: "slowest", title: "Slowest" },
    { view: "trend", title: "Trend" },
    { view: "issues", title: "Known issues", count: report.issues.length },
    ...(bookPaths(report).length > 0 ? [{ view: "book", title: "Specification" }] : []),
  ];
  return headerTemplate({
    status: failed > 0 ? "failed" : isIncomplete ? "known" : "passed",
    headline: isIncomplete ? `${outcome}; the last session is incomplete` : outcome,
    facts: facts?.filter(Boolean).map(visible),
    shares: shades.flatMap(({ status }) =>
      byShade.has(status) ? [{ status, count: byShade.get(status)?.length }] : [],
    ),
    views: views.map((entry) => ({ ...entry, href: linkTo({ view: entry.view }) })),
  });
}
