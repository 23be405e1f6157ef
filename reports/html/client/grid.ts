// The list of runs: tests down, targets across. Only one page of rows is ever in the document.
import { hasFailed, type RunResult } from "../../../testament/results/result.ts";
import { groupBy, unique } from "../../../testament/support/collections.ts";
import { plural, visible } from "../../text.ts";
import filtersTemplate from "../templates/filters.hbs";
import gridTemplate from "../templates/grid.hbs";
import { labelLinks, pillOf, type Report, shadeOf, shades, timeOf } from "./report.ts";
import { linkTo, type Route } from "./route.ts";

const rowsOnAPage = 100;
const targetOrder = ["c", "cpp", "objc", "js", "vm"];

function targetsOf(results: readonly RunResult[]): string[] {
  return unique(results.map(({ target }) => target)).sort(
    (left, right) => targetOrder.indexOf(left) - targetOrder.indexOf(right),
  );
}

export function renderFilters({ results }: Report): string {
  const options = (values: string[]): object[] => values.map((value) => ({ value, text: visible(value) }));
  const verdicts = [
    ...shades.map(({ status, title }) => ({ value: status, text: title })),
    ...options(unique(results.filter(hasFailed).map(({ verdict }) => verdict)).sort()),
  ];
  return filtersTemplate({
    menus: [
      { name: "verdict", title: "Verdict", options: verdicts },
      { name: "target", title: "Target", options: options(targetsOf(results)) },
      { name: "category", title: "Category", options: options(unique(results.map(({ category }) => category)).sort()) },
      { name: "label", title: "Label", options: options(unique(results.flatMap(({ labels }) => labels)).sort()) },
    ],
  });
}

function searchText({ name, verdict, description, reason, labels, knownIssues, evidence = [] }: RunResult): string {
  const printed = evidence.flatMap((item) => ("text" in item ? [item.text] : [item.expected, item.given]));
  return [name, verdict, description, reason, ...labels, ...knownIssues, ...printed].join("\n").toLowerCase();
}

function rowOf(runs: readonly RunResult[], targets: readonly string[], route: Route): object {
  const lead = runs.find(hasFailed) ?? runs[0];
  if (!lead) return {};
  const nameStart = lead.path.lastIndexOf("/") + 1;
  const cells = targets.map((target) => {
    const run = runs.find((result) => result.target === target);
    const text = run && (run.attempts > 0 ? timeOf(run) : shadeOf(run));
    return { target, pill: run && pillOf(run, text ?? "", route) };
  });
  return {
    href: linkTo({ ...route, run: lead.id }),
    folder: visible(lead.path.slice(0, nameStart)),
    file: visible(lead.path.slice(nameStart)),
    variant: visible(lead.variant),
    labels: labelLinks(lead),
    reason: hasFailed(lead) ? visible(lead.reason ?? lead.verdict) : undefined,
    description: visible(lead.description?.replaceAll("\n", " ") ?? ""),
    cells,
  };
}

function pagesOf(route: Route, number: number, count: number): object | undefined {
  const link = (page: number): string | undefined =>
    page < 1 || page > count ? undefined : linkTo({ ...route, page: String(page) });
  return count > 1 ? { number, count, previous: link(number - 1), next: link(number + 1) } : undefined;
}

export function createGrid({ results }: Report): (route: Route) => string {
  const allTargets = targetsOf(results);
  let searchTexts: string[] | undefined;

  function matching({ q = "", target, category, label }: Route): RunResult[] {
    const words = q.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length > 0) searchTexts ??= results.map(searchText);
    return results.filter(
      (result, at) =>
        (!target || result.target === target) &&
        (!category || result.category === category) &&
        (!label || result.labels.includes(label)) &&
        words.every((word) => searchTexts?.[at]?.includes(word)),
    );
  }

  return (route) => {
    const { verdict = "" } = route;
    const candidates = matching(route);
    const byShade = groupBy(candidates, shadeOf);
    const shown = candidates.filter((result) => ["", shadeOf(result), result.verdict].includes(verdict));
    const tests = [...groupBy(shown, ({ path, variant }) => `${path} ${variant}`).values()];
    const rows = [...tests.filter((runs) => runs.some(hasFailed)), ...tests.filter((runs) => !runs.some(hasFailed))];
    const pageCount = Math.ceil(rows.length / rowsOnAPage);
    const page = Math.max(1, Math.min(Math.floor(Number(route.page)) || 1, pageCount));
    const targets = route.target ? [route.target] : allTargets;
    const chips = [
      { status: "", title: "All", count: candidates.length },
      ...shades.map((shade) => ({ ...shade, count: byShade.get(shade.status)?.length ?? 0 })),
    ];
    return gridTemplate({
      chips: chips.map((chip) => ({
        ...chip,
        current: chip.status === verdict,
        href: linkTo({ ...route, page: "", verdict: chip.status }),
      })),
      tally: plural(shown.length, "run"),
      targets,
      rows: rows.slice((page - 1) * rowsOnAPage, page * rowsOnAPage).map((runs) => rowOf(runs, targets, route)),
      pages: pagesOf(route, page, pageCount),
    });
  };
}
