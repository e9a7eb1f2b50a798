import { str as crc32 } from "crc-32";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { listParts, unpackWhole } from "../zip";
import { DECLARATION, element, NAMESPACE } from "./xml";

const SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Each kind of part, as links name it, and its media type. */
const MEDIA_TYPES = {
  officeDocument: `${SPREADSHEET}.sheet.main+xml`,
  worksheet: `${SPREADSHEET}.worksheet+xml`,
  styles: `${SPREADSHEET}.styles+xml`,
  sharedStrings: `${SPREADSHEET}.sharedStrings+xml`,
  drawing: "application/vnd.openxmlformats-officedocument.drawing+xml",
  chart: "application/vnd.openxmlformats-officedocument.drawingml.chart+xml",
  "core-properties": "application/vnd.openxmlformats-package.core-properties+xml",
};

export interface Link {
  kind: keyof typeof MEDIA_TYPES;
  path: string;
}

const PROPERTIES: Link = { kind: "core-properties", path: "docProps/core.xml" };
const PIECE_CHARACTERS = 500_000;
/** Always the same, so that the same sheets give the same bytes. Zip dates have no time zone. */
const DATE = new Date(2000, 0, 1);

/** An xlsx file in the making: a zip of XML parts, each packed as it is added, and the links between them. */
export class Package {
  private readonly packed: Uint8Array<ArrayBuffer>[] = [];
  private readonly written: { name: string; checksum: number }[] = [];
  private readonly parts: Link[] = [PROPERTIES];
  private readonly zip = new Zip((error, piece) => {
    if (error) throw error;
    this.packed.push(piece);
  });

  /** Adds a part. Its XML knows its `links` as rId1, rId2 and so on. */
  add(kind: Link["kind"], path: string, xml: string | Iterable<string>, links: Link[] = []): Link {
    this.write(path, xml);
    if (links.length > 0) this.writeLinks(path, links);
    this.parts.push({ kind, path });
    return { kind, path };
  }

  async finish(workbook: Link): Promise<Uint8Array> {
    this.writeLinks("", [workbook, PROPERTIES]);
    const types = [
      element("Default", {
        Extension: "rels",
        ContentType: "application/vnd.openxmlformats-package.relationships+xml",
      }),
      element("Default", { Extension: "xml", ContentType: "application/xml" }),
      this.parts.map(({ kind, path }) => element("Override", { PartName: `/${path}`, ContentType: MEDIA_TYPES[kind] })),
    ];
    this.write("[Content_Types].xml", element("Types", { xmlns: `${NAMESPACE.package}/content-types` }, types));
    const namespaces = {
      "xmlns:cp": `${NAMESPACE.package}/metadata/core-properties`,
      "xmlns:dc": "http://purl.org/dc/elements/1.1/",
    };
    this.write(
      PROPERTIES.path,
      element("cp:coreProperties", namespaces, element("dc:creator", {}, "GEXP"), sealOf(this.written)),
    );
    this.zip.end();
    return new Uint8Array(await new Blob(this.packed).arrayBuffer());
  }

  private writeLinks(from: string, links: Link[]): void {
    const folder = from.replace(/[^/]*$/, "");
    const all = links.map(({ kind, path }, at) => {
      const family = kind === PROPERTIES.kind ? `${NAMESPACE.package}/relationships/metadata` : NAMESPACE.link;
      // Relative, as Excel writes them. Parts that link sideways all lie one folder below xl/.
      const Target = path.startsWith(folder) ? path.slice(folder.length) : path.replace("xl/", "../");
      return element("Relationship", { Id: `rId${at + 1}`, Type: `${family}/${kind}`, Target });
    });
    const xml = element("Relationships", { xmlns: `${NAMESPACE.package}/relationships` }, all);
    this.write(`${folder}_rels/${from.slice(folder.length)}.rels`, xml);
  }

  private write(name: string, xml: string | Iterable<string>): void {
    const file = Object.assign(new ZipDeflate(name, { level: 2 }), { mtime: DATE });
    this.zip.add(file);
    let pending = DECLARATION;
    for (const piece of typeof xml === "string" ? [xml] : xml) {
      if (pending.length > PIECE_CHARACTERS) {
        file.push(strToU8(pending));
        pending = "";
      }
      pending += piece;
    }
    file.push(strToU8(pending), true);
    this.written.push({ name, checksum: file.crc });
  }
}

/** A digest of every other part, kept among the file's properties. A program that saves the file may keep it, but never mends it. */
function sealOf(parts: { name: string; checksum: number }[]): string {
  const others = parts.filter(({ name }) => name !== PROPERTIES.path);
  const digest = crc32(others.map(({ name, checksum }) => `${name} ${checksum | 0}`).join("\n"));
  return element("dc:identifier", {}, `gexp-${digest >>> 0}`);
}

/** Whether GEXP wrote this workbook and nobody has saved it since. */
export function isWrittenByGexp(bytes: Uint8Array): boolean {
  try {
    const parts = listParts(bytes);
    const properties = parts.get(PROPERTIES.path.toLowerCase());
    return !!properties && new TextDecoder().decode(unpackWhole(properties)).includes(sealOf([...parts.values()]));
  } catch {
    // Not even a zip archive.
    return false;
  }
}
