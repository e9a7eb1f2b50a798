import { GridBuilder } from "./grid";
import type { Sheet } from "./sheet";
import { isGexpName, type Workbook } from "./workbook";

/** Sheets that were never written anywhere, such as an example, as a workbook to read. */
export function workbookOf(sheets: Sheet[]): Workbook {
  const usedBlock = ({ rows }: Sheet) => {
    const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    return columns > 0 ? { top: 0, left: 0, rows: rows.length, columns } : null;
  };
  return {
    outline: () =>
      Promise.resolve({
        sheets: sheets.map((sheet) => ({ name: sheet.name, used: usedBlock(sheet) })),
        names: sheets.flatMap((sheet) =>
          sheet.names
            .filter(({ name }) => isGexpName(name))
            .map(({ name, block }) => ({
              name,
              scope: null,
              isTable: false,
              target: { kind: "area" as const, area: { sheet: sheet.name, ...block } },
            })),
        ),
        warnings: [],
        isText: false,
      }),
    read: (areas) =>
      Promise.resolve(
        areas.map((area) => {
          const rows = sheets.find(({ name }) => name === area.sheet)?.rows ?? [];
          const builder = new GridBuilder(area);
          rows.slice(area.top, area.top + area.rows).forEach((row, r) => {
            row.slice(area.left, area.left + area.columns).forEach((cell, c) => {
              builder.set(r, c, cell !== null && typeof cell === "object" ? cell.value : cell);
            });
          });
          return builder.grid;
        }),
      ),
  };
}
