import fc from "fast-check";
import { openWorkbook } from "../../../src/hosts/file/open";
import { everyCell, refusalOf } from "./rawFiles";

const open = (content) => openWorkbook(Buffer.from(content), "data/costs.csv");
const rowsIn = async (content) => (await everyCell(open(content))).costs;

describe("a text file", () => {
  const text = "Ampliación €\t007\r\n“B”\t1,5\r\n";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from("Ampliaci\xf3n \x80\t007\r\n\x93B\x94\t1,5\r\n", "latin1")],
  ])("is read in %s, every cell as text", async (_, bytes) => {
    expect(await rowsIn(bytes)).toEqual([
      ["Ampliación €", "007"],
      ["“B”", "1,5"],
    ]);
  });

  test.each([
    ["decimal commas", "Plan;2027;2028\nA;1,5;2,5\nB;3,5;4,5", ["B", "3,5", "4,5"]],
    ["titles with commas over one year", "Costs, real\nRun 4, dry\n\nPlan;2027\nA;1,5\nB;3,5", ["B", "3,5"]],
    [
      "a comma in the title and the header",
      "Study, 2027\nPlan;Cost, M$;Life\nA;1,5;2,5\nB;3,5;4,5",
      ["B", "3,5", "4,5"],
    ],
    ["a title with a semicolon", "Costs; real\nPlan,2027\nA,1.5\nB,3.5", ["B", "3.5"]],
    ["semicolons in every label", "Plan,2027\n1;0;2,100\n1;1;2,200", ["1;1;2", "200"]],
    ["quoted thousands", 'Plan,2027\nA,"1,500"\n"B ""big""","2,500"', ['B "big"', "2,500"]],
    ["tabs and commas", "Plan\t2027\nA, B\t1,5", ["A, B", "1,5"]],
    ["bars", "Plan|2027\rA|1,5", ["A", "1,5"]],
    ["a sep= line", "sep=,\nA;B,1;2", ["A;B", "1;2"]],
  ])("is split rightly despite %s", async (_, content, last) => {
    expect((await rowsIn(content)).at(-1)).toEqual(last);
  });

  test("numbers its rows as Excel does: empty lines count, and a sep= line or a break in quotes does not", async () => {
    expect(await rowsIn('sep=;\n\n"a\nb";1\nc;2')).toEqual([
      [null, null],
      ["a\nb", "1"],
      ["c", "2"],
    ]);
  });

  test("has a decimal point if commas divide it", async () => {
    expect(await open("a,1.250").outline()).toMatchObject({ isText: true, decimalMark: "." });
    expect((await open("a;1.250").outline()).decimalMark).toBeUndefined();
  });

  test("with an open quotation mark is refused, since it would swallow the rows below", async () => {
    expect(await refusalOf(Buffer.from('Plan,2027\n"A,1\nB,2'), "costs.csv")).toMatch(
      /costs.csv has a stray quotation mark in row 2/,
    );
  });

  test("gives back any cost table, whatever its delimiter, labels and title", async () => {
    const label = fc.stringMatching(/^[A-Z][a-z ,;|"]{0,8}$/);
    const rows = fc.array(
      fc.tuple(label, fc.stringMatching(/^\d{1,4}[.,]\d$/), fc.stringMatching(/^\d{1,4}([.,]\d)?$/)),
      { minLength: 2 },
    );
    const title = fc.constantFrom("", "Costs\n", "Costs, real; run 4\n\n");
    const property = fc.asyncProperty(rows, fc.constantFrom(",", ";", "\t"), title, async (body, delimiter, title) => {
      const table = [["Plan", "2027", "2028"], ...body];
      const quoted = (field) =>
        field.includes(delimiter) || field.includes('"') ? `"${field.replaceAll('"', '""')}"` : field;
      const read = await rowsIn(title + table.map((row) => row.map(quoted).join(delimiter)).join("\r\n"));
      expect(read.slice(-table.length)).toEqual(table);
    });
    await fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
