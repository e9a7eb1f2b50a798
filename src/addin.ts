import { registerFunctions } from "./functions/register";
import { ExcelWorkbook } from "./hosts/excel/workbook";
import { startPane } from "./taskpane/start";

/** The open workbook, or null in a plain browser, where office.js is absent, out of reach or finds no Excel. */
async function findWorkbook(): Promise<ExcelWorkbook | null> {
  if (typeof Office === "undefined") return null;
  const { host } = await Office.onReady();
  return host === Office.HostType.Excel ? new ExcelWorkbook() : null;
}

const found = findWorkbook();

// Excel may call a function as soon as this script has run, with the pane closed.
if (typeof CustomFunctions !== "undefined") registerFunctions(async () => ({ workbook: (await found)! }));

void found.then(startPane);
