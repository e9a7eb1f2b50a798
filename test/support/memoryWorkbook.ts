import { overlap, parseArea } from "../../src/cells/area";
import { GridBuilder } from "../../src/cells/grid";

/**
 * A Workbook made of plain rows. `sheets` maps a sheet's name to its rows from A1, and `names` maps a defined name to
 * an address, or to the rows of a constant.
 */
export function memoryWorkbook(sheets, names = {}, merges = []) {
  const usedBlock = (rows) => {
    const columns = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    return columns ? { top: 0, left: 0, rows: rows.length, columns } : null;
  };
  const targetOf = (definition) => {
    if (typeof definition !== "string") return { kind: "values", values: definition };
    const area = parseArea(definition);
    return area ? { kind: "area", area } : { kind: "unusable", reason: "refers to cells that were deleted" };
  };
  const gridOf = (area) => {
    const builder = new GridBuilder(area);
    for (let row = 0; row < area.rows; row++) {
      for (let column = 0; column < area.columns; column++) {
        builder.set(row, column, sheets[area.sheet][area.top + row]?.[area.left + column] ?? null);
      }
    }
    builder.grid.merges = merges.map(parseArea).filter((merge) => merge.sheet === area.sheet && overlap(merge, area));
    return builder.grid;
  };
  return {
    outline: async () => ({
      sheets: Object.entries(sheets).map(([name, rows]) => ({ name, used: usedBlock(rows) })),
      names: Object.entries(names).map(([name, to]) => ({ name, scope: null, isTable: false, target: targetOf(to) })),
      warnings: [],
      isText: false,
    }),
    read: async (areas) => areas.map(gridOf),
  };
}
