import { type RunResult, type Status, statusOf } from "../../../testament/results/result.ts";
import { groupBy } from "../../../testament/support/collections.ts";
import { visible } from "../../text.ts";
import type { ReportData, Source } from "../data.ts";
import { linkTo, type Route } from "./route.ts";

export type Shade = Status | "flaky";

/** Most urgent first. A sign always goes with the colour. */
export const shades: readonly { readonly status: Shade; readonly title: string; readonly sign: string }[] = [
  { status: "failed", title: "Failed", sign: "✕" },
  { status: "flaky", title: "Flaky", sign: "↻" },
  { status: "passed", title: "Passed", sign: "✓" },
  { status: "known", title: "Known issue", sign: "!" },
  { status: "skipped", title: "Skipped", sign: "–" },
];

export function shadeOf(result: RunResult): Shade {
  return result.flaky ? "flaky" : statusOf(result.verdict);
}

export function signOf(shade: Shade): string {
  return shades.find(({ status }) => status === shade)?.sign ?? "";
}

export interface Report extends Omit<ReportData, "sources"> {
  readonly sources: ReadonlyMap<string, Source>;
  readonly byPath: ReadonlyMap<string, readonly RunResult[]>;
}

export async function loadReport(encoded: string): Promise<Report> {
  const binary = atob(encoded.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
  const data: ReportData = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
  return { ...data, sources: new Map(data.sources), byPath: groupBy(data.results, ({ path }) => path) };
}

export interface Pill {
  readonly status: Shade;
  readonly sign: string;
  readonly text: string;
  readonly label: string;
  readonly href: string;
  readonly current: boolean;
}

/** A link to a run that shows its verdict. The route is kept, so that the way back leads to the same list. */
export function pillOf(result: RunResult, text: string, route: Route): Pill {
  const status = shadeOf(result);
  const label = visible(`${result.id}: ${result.verdict}`);
  const href = linkTo({ ...route, run: result.id });
  return { status, sign: signOf(status), text: visible(text), label, href, current: route.run === result.id };
}

export function targetPill(result: RunResult, route: Route): Pill {
  return pillOf(result, `${result.target} ${result.variant}`.trim(), route);
}

export function timeOf({ seconds }: RunResult): string {
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

export function labelLinks({ labels }: RunResult): { text: string; href: string }[] {
  return labels.map((label) => ({ text: visible(label), href: linkTo({ label }) }));
}

export function localTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
