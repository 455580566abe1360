/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

export type Child = Node | string | null | undefined | false;

/** `html("p.soft", …)` is a paragraph of the class soft. Strings become text, never markup. */
export function html(tagAndClasses: string, ...children: Child[]): HTMLElement {
  const [tag, ...classes] = tagAndClasses.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, ...children);
}

export function fill(element: HTMLElement, ...children: Child[]): HTMLElement {
  element.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
  return element;
}

export function section(id: string, heading: string, caption: string, ...children: Child[]): HTMLElement {
  return Object.assign(html("section", html("h2", heading), html("p.soft", caption), ...children), { id });
}

export function linkButton(text: string, onclick: () => void): HTMLElement {
  return Object.assign(html("button.link", text), { onclick });
}

export function menu(label: string, choices: readonly string[], onChoice: (index: number) => void): HTMLElement {
  const select = document.createElement("select");
  select.append(...choices.map((choice) => new Option(choice)));
  select.ariaLabel = label;
  select.onchange = () => onChoice(select.selectedIndex);
  return select;
}

export function table(header: readonly string[], rows: readonly (readonly Child[])[]): HTMLElement {
  const line = (tag: string, cells: readonly Child[]): HTMLElement =>
    html("tr", ...cells.map((cell) => html(tag, cell)));
  return html("table", html("thead", line("th", header)), html("tbody", ...rows.map((row) => line("td", row))));
}

/** A closed fold whose content is made when it is first opened. */
export function fold(summary: string, content: () => Child): HTMLElement {
  const details = html("details", html("summary", summary));
  details.addEventListener("toggle", () => details.append(html("div.scroll", content())), { once: true });
  return details;
}
