import { block, costRows, sheetOf } from "./support";

// A user's workbook, and result sheets that use every feature of a sheet's description.

export const USER = { sheets: { Costs: costRows(3, 3), Memo: [["Total", { formula: "=SUM(Costs!B2:D4)" }]] } };

export const plan = (cost = 10) =>
  sheetOf(
    "GEXP Plan",
    [
      ["Plan"],
      ["Total", { formula: "=SUM(C3:C4)", value: 4 * cost }],
      [2027, cost, { formula: "=B3*2", value: 2 * cost }],
      [2028, cost, { formula: "=B4*2", value: 2 * cost }],
    ],
    {
      styles: [
        {
          block: block(0, 0, 1, 3),
          style: { bold: true, size: 16, color: "#112233", fill: "#EEEEEE", align: "center" },
        },
        {
          block: block(2, 1, 2, 2),
          style: { numberFormat: "#,##0.0", ruleAbove: "#000000", italic: true, wrap: true },
        },
        { block: block(3, 1), style: { italic: false, verticalAlign: "top", ruleBelow: "#333333" } },
      ],
      highlights: [
        { block: block(2, 1, 2), formula: "=B3>0", style: { bold: true } },
        { block: block(2, 1, 2), formula: "=B3<>B2", style: { fill: "#FDE9B8", color: "#000000" } },
      ],
      merges: [block(0, 0, 1, 3)],
      columnWidths: [8.43, 20],
      rowHeights: [{ row: 0, height: 30 }],
      frozen: { rows: 2, columns: 1 },
      charts: ["stackedColumn", "line"].map((kind) => ({
        kind,
        title: "Cost by year",
        categoryTitle: "Year",
        valueTitle: "M$",
        valueFormat: "0",
        categories: block(2, 0, 2),
        series: ["Fixed", "Operation"].map((name, at) => ({ name, values: block(2, 1 + at, 2), color: "#1F4E79" })),
        place: block(5, 0, 10, 4),
      })),
    },
  );
export const strategy = (label = "old") => sheetOf("GEXP Strategy", [["Strategy"], [label]]);
