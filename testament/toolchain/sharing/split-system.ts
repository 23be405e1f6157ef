// Nim's C file for `system` holds only what a program uses, so few tests have the same one. But most of it, the
// allocator and the collector, is reached from the module's own start-up code, and that part is the same for all.
import { groupBy } from "../../support/collections.ts";
import { type Item, readItems } from "./c-items.ts";

/**
 * Two C files that, linked, mean what the whole one means. Every item is in one of them or both, in its order, so the
 * C compiler still checks all. A header's macro may call a routine that a part leaves out, so compile them with
 * implicit declarations as errors.
 */
export interface Parts {
  /** The routines that start-up reaches, with only the declarations that they need. */
  readonly common: string;
  /** All else, with every global variable. */
  readonly own: string;
}

const startUp = /(?<!Dat)Init000$/;
const dependsOnPlace = /\b(?:__FILE__|__LINE__|__COUNTER__|_Pragma|asm|__asm|__asm__)\b/;

function isStatic({ head }: Item): boolean {
  return /\bstatic\b|^STRING_LITERAL\(/.test(head);
}

/** Whether it is a definition that the other part can link to. Nim marks those with a macro. */
function isLinkable(item: Item): boolean {
  return /\bN_LIB_PRIVATE\b/.test(item.head) && !/\b(?:static|extern|N_INLINE)\b/.test(item.head);
}

function isDefinition({ kind, head }: Item): boolean {
  return kind === "function" || (kind === "variable" && !head.startsWith("extern "));
}

/** Nim copies literals and inline routines into every module that uses them, so a further copy changes nothing. */
function canBeCopied({ kind, head, text }: Item): boolean {
  if (kind === "variable") return /^(?:STRING_LITERAL\(|static (?:const|NIM_CONST) [^*]*$)/.test(head);
  return head.startsWith("static N_INLINE(") && text.split(/\bstatic\b/).length === 2;
}

/** The items of each name that a text mentions. */
type Mentions = (text: string) => readonly Item[];

function mentionsAmong(items: readonly Item[]): Mentions {
  const byName = groupBy(items, ({ name }) => name);
  const known = new Map<string, Item[]>();
  return (text) => {
    let mentioned = known.get(text);
    if (mentioned) return mentioned;
    mentioned = [];
    for (const word of new Set(text.match(/\w+/g))) mentioned.push(...(byName.get(word) ?? []));
    known.set(text, mentioned);
    return mentioned;
  };
}

/** What the roots mention, and so on. `textOf` gives an item's text in the part at hand. */
function reach(roots: readonly Item[], mentions: Mentions, textOf: (item: Item) => string): Set<Item> {
  const reached = new Set(roots);
  reached.forEach((item) => {
    mentions(textOf(item)).forEach(reached.add, reached);
  });
  return reached;
}

function textInCommon(item: Item): string {
  return item.kind === "variable" && isLinkable(item) ? `\nextern ${item.head};` : item.text;
}

/** Gives nothing for a file that it cannot be sure of. */
export function splitSystem(source: string): Parts | undefined {
  const items = dependsOnPlace.test(source) ? undefined : readItems(source);
  const start = items?.find(({ kind, name }) => kind === "function" && startUp.test(name));
  if (!items || !start) return undefined;
  const mentions = mentionsAmong(items);
  const isMovable = (item: Item): boolean => item.kind === "function" && item !== start && isLinkable(item);
  const moved = new Set([...reach([start], mentions, textInCommon)].filter(isMovable));
  const textInOwn = (item: Item): string => (moved.has(item) ? `\n${item.head};` : item.text);

  const directives = items.filter(({ kind }) => kind === "directive");
  const common = reach([...directives, ...moved], mentions, textInCommon);
  const left = items.filter((item) => !common.has(item) || textInCommon(item) !== item.text);
  const own = reach([...directives, ...left], mentions, textInOwn);

  const staticNames = new Set(items.filter(isStatic).map(({ name }) => name));
  const keepsMeaning = (item: Item): boolean =>
    isStatic(item)
      ? !own.has(item) || canBeCopied(item)
      : item !== start && isLinkable(item) && !staticNames.has(item.name);
  if (moved.size === 0 || ![...common].filter(isDefinition).every(keepsMeaning)) return undefined;
  const print = (part: ReadonlySet<Item>, textOf: (item: Item) => string): string =>
    `${items.map((item) => (part.has(item) ? textOf(item) : "")).join("")}\n`;
  return { common: print(common, textInCommon), own: print(own, textInOwn) };
}
