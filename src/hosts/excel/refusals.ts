import { HostError } from "../host";

/** A request that Excel refused, with the code it gave. */
export class Refusal extends HostError {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const EDITING = "InvalidOperationInCellEditMode";

const EXPLANATIONS: Record<string, string | undefined> = {
  [EDITING]: "A cell is being edited. Press Enter or Esc, and try again.",
  AccessDenied: "Excel would not allow it: the workbook is protected or read-only. Allow editing and try again.",
  InactiveWorkbook: "Another workbook took the focus. Click in this one and try again.",
  InvalidSelection: "The selection is not one block of cells. Select the table, with its headers, and try again.",
  ItemNotFound: "A sheet or a name was deleted or renamed while GEXP was using it. Try again.",
  MemoryLimitReached: "Excel has run out of memory. Close other workbooks and try again.",
  ActivityLimitReached: "Excel on the web is holding back requests for now. Wait a minute and try again.",
};

/** An error of office.js in the user's terms. Any other error is a defect, and is returned as it is. */
export function explained(error: unknown): unknown {
  if (!(error instanceof OfficeExtension.Error)) return error;
  const { code, message } = error;
  return new Refusal(code, EXPLANATIONS[code] ?? `Excel refused a request (${code}: ${message}) Try again.`);
}

export function isRefusal(error: unknown, ...codes: string[]): error is Refusal {
  return error instanceof Refusal && codes.includes(error.code);
}

/** For work that may fail without harm, as `work.catch(ignoreHostError)`. Defects still surface. */
export function ignoreHostError(error: unknown): void {
  if (!(error instanceof HostError)) throw error;
}

export function protectedSheet(sheet: string): HostError {
  return new HostError(
    `The sheet ${sheet} is protected, so nothing was changed. Choose Review > Unprotect Sheet there.`,
  );
}

export function protectedWorkbook(): HostError {
  return new HostError(
    "The workbook's structure is protected, so GEXP cannot add a sheet, and nothing was changed. " +
      "Turn off Review > Protect Workbook.",
  );
}
