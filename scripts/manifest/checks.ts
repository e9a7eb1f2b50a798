import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser, onWarningStopParsing, type Element } from "@xmldom/xmldom";
import { imageSize } from "image-size";
import { version } from "../../package.json";
import { LOCAL_ADDRESS } from "../../src/deploy/site";
import { functionFaults } from "./functions";
import { CHILDREN, EXCEL_2021, ICON_SIZES, LONGEST, namespaceOf, resourceListOf } from "./reference";

/** Every fault of a manifest, and of the built folder that it points into at `address`. */
export function manifestFaults(xml: string, site: string, address = LOCAL_ADDRESS): string[] {
  let root: Element | null;
  try {
    root = new DOMParser({ onError: onWarningStopParsing }).parseFromString(xml, "text/xml").documentElement;
  } catch (error) {
    return [`The manifest is not well-formed XML: ${String(error)}`];
  }
  if (root?.tagName !== "OfficeApp") return ["The manifest's root must be OfficeApp."];
  const manifest = new Manifest(root, site, address);
  const checks = [structure, identity, lengths, requirements, references, sharedRuntime, urls, icons, functions];
  return checks.flatMap((check) => [...check(manifest)]);
}

class Manifest {
  readonly elements: Element[];

  constructor(
    root: Element,
    private readonly site: string,
    readonly address: string,
  ) {
    this.elements = [root, ...root.getElementsByTagName("*")];
  }

  /** The elements of a name, or of a `Parent/Name`. */
  all(path: string): Element[] {
    return this.elements.filter((element) => [element.tagName, pathOf(element)].includes(path));
  }

  /** The resource that an element refers to, or the element itself if it holds its own value. */
  resourceOf(element: Element): Element | undefined {
    const id = element.getAttribute("resid");
    return id === null ? element : this.elements.find((resource) => resource.getAttribute("id") === id);
  }

  /** The built file that an element points to, if there is one. */
  fileOf(element: Element): string | null {
    const url = valueOf(this.resourceOf(element));
    const file = join(this.site, url.slice(this.address.length));
    return url.startsWith(this.address) && url !== this.address && existsSync(file) ? file : null;
  }
}

const pathOf = (element: Element) => `${element.parentNode?.nodeName}/${element.tagName}`;
const valueOf = (element?: Element) => element?.getAttribute("DefaultValue") ?? element?.textContent ?? "";

function* structure({ elements }: Manifest) {
  for (const element of elements) {
    const type = element.getAttribute("xsi:type");
    const kind = type ? `${element.tagName}[${type}]` : element.tagName;
    const rule = CHILDREN[kind];
    const children = [...element.children].map((child) => `${child.tagName} `).join("");
    const pattern = (rule ?? "").replace(/([\w:]+)([?+]?) ?/g, "(?:$1 )$2");
    if (!new RegExp(`^${pattern}$`).test(children)) {
      yield `${kind} holds ${children || "nothing "}but must hold ${rule ?? "nothing"}.`;
    }
    if (element.namespaceURI !== namespaceOf(element)) yield `${kind} must be in ${namespaceOf(element)}.`;
  }
}

function* identity(manifest: Manifest) {
  const textOf = (name: string) => valueOf(manifest.all(name)[0]);
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(textOf("Id"))) yield "Id must be a GUID.";
  // Office takes up a changed manifest only if its version is higher.
  if (textOf("Version") !== `${version}.0`) yield `Version must be ${version}.0, to match package.json.`;
  if (textOf("Permissions") !== "ReadWriteDocument") yield "Permissions must be ReadWriteDocument.";
  const ids = manifest.elements.flatMap((element) => element.getAttribute("id") ?? []);
  for (const id of ids.filter((id, at) => ids.indexOf(id) !== at)) yield `The id ${id} is used twice.`;
}

function* lengths(manifest: Manifest) {
  for (const [path, most] of Object.entries(LONGEST)) {
    for (const { length } of manifest.all(path).map(valueOf)) {
      if (length === 0 || length > most) yield `${path} has ${length} characters, and must have 1 to ${most}.`;
    }
  }
}

function* requirements(manifest: Manifest) {
  const sets = new Map(
    manifest.all("Set").map((set) => [set.getAttribute("Name") ?? "", set.getAttribute("MinVersion") ?? "1.1"]),
  );
  if (!sets.has("SharedRuntime")) yield "The SharedRuntime set must be required.";
  for (const [name, least] of sets) {
    const isThere = name in EXCEL_2021 && least.localeCompare(EXCEL_2021[name], "en", { numeric: true }) <= 0;
    if (!isThere) yield `Excel 2021 does not have ${name} ${least}.`;
  }
}

function* references(manifest: Manifest) {
  const referrers = manifest.elements.filter((element) => element.hasAttribute("resid"));
  for (const referrer of referrers) {
    const id = referrer.getAttribute("resid") ?? "";
    const list = resourceListOf(referrer);
    if (manifest.resourceOf(referrer)?.parentNode?.nodeName !== list)
      yield `${pathOf(referrer)} needs ${id} in ${list}.`;
    if (id.length > 32) yield `The resource id ${id} is longer than 32 characters.`;
  }
  const used = new Set(referrers.map((referrer) => manifest.resourceOf(referrer)));
  for (const resource of ["bt:Images/bt:Image", "bt:Url", "bt:String"].flatMap((path) => manifest.all(path))) {
    if (!used.has(resource)) yield `Nothing uses the resource ${resource.getAttribute("id")}.`;
  }
}

/** Were these to differ, Excel would start a runtime for each (office-js #4338). */
function* sharedRuntime(manifest: Manifest) {
  const pages = ["Runtime", "Page/SourceLocation", "FunctionFile", "Action/SourceLocation"].flatMap((path) =>
    manifest.all(path),
  );
  if (new Set(pages.map((page) => page.getAttribute("resid"))).size > 1) {
    yield "Runtime, Page, FunctionFile and the button must share one resid.";
  }
  if (manifest.all("Runtime")[0]?.getAttribute("lifetime") !== "long") yield "The Runtime's lifetime must be long.";
}

function* urls(manifest: Manifest) {
  const paths = [
    "IconUrl",
    "HighResolutionIconUrl",
    "SupportUrl",
    "DefaultSettings/SourceLocation",
    "bt:Url",
    "bt:Images/bt:Image",
  ];
  for (const element of paths.flatMap((path) => manifest.all(path))) {
    if (!manifest.fileOf(element)) yield `${valueOf(element)} is not a file of the build at ${manifest.address}.`;
  }
}

function* icons(manifest: Manifest) {
  for (const icon of manifest.all("Icon")) {
    const sizes = [...icon.children].map((image) => Number(image.getAttribute("size")));
    for (const size of ICON_SIZES.ribbon.filter((size) => !sizes.includes(size))) yield `An Icon lacks size ${size}.`;
  }
  const images = [
    ...manifest.all("IconUrl").map((image) => ({ image, size: ICON_SIZES.IconUrl })),
    ...manifest.all("HighResolutionIconUrl").map((image) => ({ image, size: ICON_SIZES.HighResolutionIconUrl })),
    ...manifest.all("Icon/bt:Image").map((image) => ({ image, size: Number(image.getAttribute("size")) })),
  ];
  for (const { image, size } of images) {
    const file = manifest.fileOf(image);
    const found = file?.endsWith(".png") ? imageSize(readFileSync(file)) : null;
    if (file && (found?.width !== size || found.height !== size))
      yield `${pathOf(image)} needs a PNG of ${size} by ${size} pixels.`;
  }
}

function* functions(manifest: Manifest) {
  for (const metadata of manifest.all("Metadata/SourceLocation")) {
    const file = manifest.fileOf(metadata);
    if (file) yield* functionFaults(readFileSync(file, "utf8"));
  }
}
