// The keyboard, the theme and the copy buttons.

function toggleTheme(): void {
  const root = document.documentElement;
  const isDark = root.dataset.theme
    ? root.dataset.theme === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
}

async function copyCommand(button: Element): Promise<void> {
  const command = button.previousElementSibling;
  if (!command) return;
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    button.textContent = "Copied";
  } catch {
    // A page that is not served securely may not use the clipboard.
    getSelection()?.selectAllChildren(command);
  }
}

function moveThroughRows(step: number): void {
  const links = [...document.querySelectorAll<HTMLElement>("a.test")];
  const at = links.findIndex((link) => link.closest("tr")?.contains(document.activeElement));
  links[Math.max(0, Math.min(at + step, links.length - 1))]?.focus();
}

const shortcuts: ReadonlyMap<string, () => void> = new Map([
  ["/", () => document.querySelector<HTMLElement>("input[type=search]")?.focus()],
  ["j", () => moveThroughRows(1)],
  ["k", () => moveThroughRows(-1)],
  ["Escape", () => document.getElementById("back")?.click()],
]);

export function installControls(): void {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element)) return;
    if (target.matches("#theme")) toggleTheme();
    if (target.matches("button.copy")) void copyCommand(target);
  });
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.matches("input, select");
    const action = isTyping || event.ctrlKey || event.metaKey || event.altKey ? undefined : shortcuts.get(event.key);
    if (!action) return;
    event.preventDefault();
    action();
  });
  document.addEventListener("submit", (event) => {
    event.preventDefault();
    moveThroughRows(1);
  });
}
