// The report's script. Markup comes only from the templates, which escape every value.

import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";
import code from "../templates/code.hbs";
import evidence from "../templates/evidence.hbs";
import pill from "../templates/pill.hbs";
import spans from "../templates/spans.hbs";
import { renderBook } from "./book.ts";
import { installControls } from "./controls.ts";
import { createGrid, renderFilters } from "./grid.ts";
import { renderHeader } from "./header.ts";
import { renderIssues, renderSlowest, renderTrend } from "./overviews.ts";
import { loadReport, type Report } from "./report.ts";
import { currentRoute, filterNames, linkTo, type Route } from "./route.ts";
import { renderRun } from "./run.ts";

const views: ReadonlyMap<string, (report: Report, route: Route) => string> = new Map([
  ["slowest", renderSlowest],
  ["trend", renderTrend],
  ["issues", renderIssues],
  ["book", renderBook],
]);

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element '${id}'`);
  return found;
}

function filterField(name: string): HTMLInputElement | null {
  return document.querySelector<HTMLInputElement>(`.filters [name=${name}]`);
}

function markCurrentView({ view = "" }: Route): void {
  for (const link of document.querySelectorAll<HTMLElement>("[data-view]")) {
    link.setAttribute("aria-current", link.dataset.view === view ? "page" : "false");
  }
}

/** Keeps a keyboard user's place: on the link to the run just left, or on the chip just chosen. */
function restoreFocus(main: HTMLElement, left: Route): void {
  const links = [...main.querySelectorAll<HTMLElement>("a")];
  const origin = left.run ? links.find((link) => link.getAttribute("href") === linkTo(left)) : undefined;
  if (origin && !currentRoute().run) origin.focus();
  else {
    scrollTo(0, 0);
    (main.querySelector<HTMLElement>(".chip[aria-current]") ?? main).focus({ preventScroll: true });
  }
}

function start(report: Report): void {
  const main = element("main");
  const renderGrid = createGrid(report);

  function show(route: Route): void {
    const render = route.run ? renderRun : views.get(route.view ?? "");
    markCurrentView(route);
    main.innerHTML = render ? render(report, route) : renderFilters(report);
    if (render) return;
    element("grid").innerHTML = renderGrid(route);
    for (const name of filterNames) {
      const field = filterField(name);
      if (field) field.value = route[name] ?? "";
    }
  }

  // The form stays as it is while the user types, and typing adds nothing to the browser's history.
  main.addEventListener("input", () => {
    const route: Route = Object.fromEntries(filterNames.map((name) => [name, filterField(name)?.value]));
    history.replaceState(undefined, "", linkTo(route));
    element("grid").innerHTML = renderGrid(route);
  });
  addEventListener("hashchange", ({ oldURL }) => {
    show(currentRoute());
    restoreFocus(main, Object.fromEntries(new URLSearchParams(new URL(oldURL).hash.slice(1))));
  });
  element("header").innerHTML = renderHeader(report);
  installControls();
  show(currentRoute());
}

// The runtime ships without types of its own.
(runtime as typeof Handlebars).registerPartial({ code, evidence, pill, spans });
loadReport(element("data").textContent ?? "")
  .then(start)
  .catch((error) => {
    element("main").textContent = `This report cannot be shown: ${error}`;
  });
