import { strToU8, zipSync } from "fflate";
import { parseArea } from "../../../src/cells/area";
import { cellAt } from "../../../src/cells/grid";
import { openWorkbook } from "../../../src/hosts/file/open";

const LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

export const zipOf = (parts, options = {}) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])), options);

const links = (targets) =>
  `<Relationships>${targets.map(([type, to], at) => `<Relationship Id="r${at}" Type="${LINK}/${type}" Target="${to}"/>`).join("")}</Relationships>`;

/** The parts of an xlsx file, from fragments of XML as other programs write them. `sheets` maps a name to its rows. */
export function xlsxParts({
  sheets = { Runs: "" },
  after = "",
  names = "",
  settings = "",
  texts = "",
  styles = "",
  table = "",
}) {
  const tabs = Object.keys(sheets).map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`);
  const worksheets = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/sheet${at}.xml`,
    `<worksheet ${MAIN}><dimension ref="A1"/><sheetData>${rows}</sheetData>${after}</worksheet>`,
  ]);
  return {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${LINK}"><sheets>${tabs.join("")}</sheets><definedNames>${names}</definedNames>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...worksheets.map(([path]) => ["worksheet", `/${path}`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst ${MAIN}>${texts}</sst>`,
    "xl/styles.xml": `<styleSheet ${MAIN}>${styles}</styleSheet>`,
    ...Object.fromEntries(worksheets),
    ...(table && {
      "xl/worksheets/_rels/sheet0.xml.rels": links([["table", "../tables/table1.xml"]]),
      "xl/tables/table1.xml": table,
    }),
  };
}

export const openXlsx = (fragments) => openWorkbook(zipOf(xlsxParts(fragments)), "study.xlsx");

export function rowsOf(grid) {
  const { rows, columns } = grid.area;
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => cellAt(grid, row, column)),
  );
}

export async function cellsOf(workbook, address) {
  return rowsOf((await workbook.read([parseArea(address)]))[0]);
}

/** Each sheet's cells from A1 to the last that is filled. */
export async function everyCell(workbook) {
  const filled = (await workbook.outline()).sheets.filter((sheet) => sheet.used);
  const areas = filled.map(({ name, used }) => ({
    sheet: name,
    top: 0,
    left: 0,
    rows: used.top + used.rows,
    columns: used.left + used.columns,
  }));
  return Object.fromEntries((await workbook.read(areas)).map((grid) => [grid.area.sheet, rowsOf(grid)]));
}

/** The message of the InputError that reading the whole file ends in. */
export async function refusalOf(bytes, name) {
  const error = await (async () => everyCell(openWorkbook(bytes, name)))().catch((error) => error);
  expect(error.name).toBe("InputError");
  return error.message;
}
