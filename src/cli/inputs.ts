import { basename } from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { FIRST_CELL, parseArea, sizeOf } from "../cells/area";
import { workbookOf } from "../cells/sheetsWorkbook";
import type { Workbook } from "../cells/workbook";
import { checkLimit } from "../common/limits";
import { InputError, type Problem } from "../common/problem";
import { listOf } from "../common/words";
import { readInputFile } from "../hosts/file/disk";
import { openWorkbook } from "../hosts/file/open";
import { INPUT_NAMES, INPUTS, SETTING_NAMES, SETTINGS } from "../input/definitions";
import { gatherCells, type GivenTable } from "../input/gather";
import { meaningOf } from "../input/names";
import type { InputCells, InputName, Overrides } from "../input/reading";

// A flag for each setting and each table, drawn from their definitions.

const TABLES = INPUT_NAMES.filter((input) => input !== "Rate");
const flagOf = (input: InputName) => `--${input.replace(/(?<=.)[A-Z]/g, "-$&").toLowerCase()}`;
const tableOption = (input: InputName) => new Option(`${flagOf(input)} <table>`, INPUTS[input].title);
const settingOption = (name: keyof typeof SETTINGS) => {
  const { flag, meaning, choices } = SETTINGS[name];
  return new Option(`--${flag} <${choices?.join("|") ?? "value"}>`, meaning);
};

export function addInputOptions(command: Command): Command {
  command.optionsGroup("Settings, which win over the workbook's:");
  for (const name of SETTING_NAMES) command.addOption(settingOption(name));
  command.optionsGroup("Tables, each a range ('Runs!B4:L34'), a sheet, or a file (costs.csv):");
  for (const input of TABLES) {
    const option = tableOption(input);
    if (input === "Costs") option.description += "; once for each situation, as --costs Dry=dry.csv";
    command.addOption(
      option.argParser((table: string, earlier: string[] | undefined) => {
        if (earlier && input !== "Costs") throw new InvalidArgumentError("It is given twice.");
        return [...(earlier ?? []), table];
      }),
    );
  }
  return command;
}

export function overridesFrom(options: Record<string, unknown>): Overrides {
  const given = SETTING_NAMES.map((name) => [name, options[settingOption(name).attributeName()]] as const);
  return Object.fromEntries(given.filter(([, value]) => value !== undefined));
}

/** The cells of a study, and the paths of all the files that they came from. */
export async function readInputs(
  file: string | undefined,
  options: Record<string, unknown>,
): Promise<{ cells: InputCells; paths: string[] }> {
  const paths = file === undefined ? [] : [file];
  const workbook = file === undefined ? undefined : openFile(file);
  const sheets = (await workbook?.outline())?.sheets ?? [];
  const given: GivenTable[] = [];
  const warnings: Problem[] = [];
  for (const input of TABLES) {
    for (const text of (options[tableOption(input).attributeName()] as string[] | undefined) ?? []) {
      const [, situation = null, place] = (input === "Costs" && /^([^=!'\\/]+)=(.+)$/s.exec(text)) || [
        text,
        undefined,
        text,
      ];
      const source = { input, situation, name: `${flagOf(input)} ${text}` };
      const sheet = sheets.find(({ name }) => name.toLowerCase() === place.toLowerCase());
      const area = sheet ? { sheet: sheet.name, ...(sheet.used ?? FIRST_CELL) } : parseArea(place);
      if (area && workbook) given.push({ ...source, area });
      else {
        const found = await tableInFile(place, input);
        given.push({ ...source, ...found.table });
        warnings.push(...found.warnings);
        paths.push(place);
      }
    }
  }
  if (!workbook && given.length === 0)
    throw new InputError("No workbook is given. Name one, as in: gexp solve study.xlsx");
  const cells = await gatherCells(workbook ?? workbookOf([]), given);
  return { cells: { ...cells, warnings: [...cells.warnings, ...warnings] }, paths };
}

function openFile(path: string): Workbook {
  return openWorkbook(readInputFile(path), basename(path));
}

/** A file's only sheet, or the one that is named for the input. */
async function tableInFile(path: string, input: InputName) {
  const workbook = openFile(path);
  const { sheets, decimalMark, warnings } = await workbook.outline();
  const sheet =
    sheets.length === 1
      ? sheets[0]
      : sheets.find(({ name }) => meaningOf(name)?.input === input && meaningOf(name)?.situation === null);
  if (!sheet) {
    throw new InputError(
      `${path} has the sheets ${listOf(sheets.map(({ name }) => `"${name}"`))}. Call the one to read "${input}", or save it as a file of its own.`,
    );
  }
  const used = sheet.used ?? FIRST_CELL;
  checkLimit("inputCells", sizeOf(used), path);
  const [grid] = await workbook.read([{ sheet: sheet.name, ...used }]);
  return { table: { grid, decimalMark, hasAddress: true }, warnings };
}
