export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

const OPEN_XML = "http://schemas.openxmlformats.org";
export const NAMESPACE = {
  sheet: `${OPEN_XML}/spreadsheetml/2006/main`,
  drawing: `${OPEN_XML}/drawingml/2006/main`,
  anchor: `${OPEN_XML}/drawingml/2006/spreadsheetDrawing`,
  chart: `${OPEN_XML}/drawingml/2006/chart`,
  link: `${OPEN_XML}/officeDocument/2006/relationships`,
  package: `${OPEN_XML}/package/2006`,
};

/** An attribute that is undefined is left out. */
type Attributes = Record<string, string | number | boolean | undefined>;
/** Finished XML. What is false, empty or undefined is left out. */
type Content = string | false | undefined | Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** What XML cannot hold, or would change: control characters other than tab and line feed, and lone surrogates. */
const UNFIT = /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

export function escapeXml(text: string): string {
  return text.replace(UNFIT, " ").replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** A cell's text, losing nothing: unfit characters become `_x000D_`, and text that looks like that is protected. */
export function escapeCellText(text: string): string {
  const coded = (character: string) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  return escapeXml(text.replace(/_(?=x[\da-f]{4})/gi, coded).replace(UNFIT, coded));
}

export function attributesXml(attributes: Attributes): string {
  return Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeXml(String(typeof value === "boolean" ? Number(value) : value))}"`)
    .join("");
}

export function element(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  const inner = joined(content);
  return `<${name}${attributesXml(attributes)}${inner ? `>${inner}</${name}>` : "/>"}`;
}

/** An element with a `val` and nothing else, as most are in styles and charts. */
export function setting(name: string, val: string | number | boolean): string {
  return element(name, { val });
}

/** A list with its count. An empty one is left out, since Excel takes it for damage. */
export function list(name: string, items: string[]): string {
  return items.length > 0 ? element(name, { count: items.length }, items) : "";
}

function joined(content: Content): string {
  return Array.isArray(content) ? content.map(joined).join("") : content || "";
}

/** Numbers distinct texts in the order they are first seen, as xlsx does with strings, fonts and styles. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    for (const item of first) this.numberOf(item);
  }

  numberOf(item: string): number {
    let number = this.numbers.get(item);
    if (number === undefined) this.numbers.set(item, (number = this.numbers.size));
    return number;
  }

  items(): string[] {
    return [...this.numbers.keys()];
  }
}
