// All that the page shows follows from the address after `#`, so every state has a link.

export const filterNames = ["q", "verdict", "target", "category", "label"] as const;

export type Route = Partial<Record<(typeof filterNames)[number] | "view" | "run" | "page" | "chapter", string>>;

export function currentRoute(): Route {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function linkTo(route: Route): string {
  return `#${new URLSearchParams(Object.entries(route).filter(([, value]) => value))}`;
}
