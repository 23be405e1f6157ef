import type { Change, Comparison } from "../../testament/results/compare.ts";
import type { RunResult } from "../../testament/results/result.ts";
import { visible } from "../text.ts";
import { renderExplanation } from "./failure.ts";
import type { Layout } from "./screen.ts";
import { renderList } from "./summary.ts";

export function renderComparison(
  comparison: Comparison,
  beforeName: string,
  afterName: string,
  layout: Layout,
): string[] {
  const { newlyFailing, newlyFixed, changed, onlyBefore, onlyAfter, unchanged } = comparison;
  const change = ({ before, after }: Change): string => `${after.id}  ${before.verdict} → ${after.verdict}`;
  const single = ({ id, verdict }: RunResult): string => `${id}  ${verdict}`;
  const list = (title: string, names: string[]): string[] =>
    renderList(visible(title), names, layout.style, names.length);
  const explained = newlyFailing.flatMap(({ after }) => [
    `• ${visible(after.id)}`,
    ...renderExplanation(after, layout),
    "",
  ]);
  return [
    ...explained,
    ...list("Newly failing", newlyFailing.map(change)),
    ...list("Newly fixed", newlyFixed.map(change)),
    ...list("Changed otherwise", changed.map(change)),
    ...list(`Only in ${beforeName}`, onlyBefore.map(single)),
    ...list(`Only in ${afterName}`, onlyAfter.map(single)),
    `newly failing: ${newlyFailing.length} newly fixed: ${newlyFixed.length} changed: ${changed.length} ` +
      `removed: ${onlyBefore.length} added: ${onlyAfter.length} unchanged: ${unchanged}`,
  ];
}
