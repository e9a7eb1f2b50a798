import { expectClose } from "../support/bruteForce";
import { memoryWorkbook } from "../support/memoryWorkbook";
import { engineOf, named, said, solve, TIDY, TIDY_COST, turned, withSettings } from "../support/studies";

const [HEADER, ...ROWS] = TIDY.Costs;
const YEARS = HEADER.slice(1);
const long = ROWS.flatMap(([label, ...costs]) => costs.map((cost, t) => [label, YEARS[t], cost]));
const asText = (format) => [HEADER, ...ROWS.map(([label, ...costs]) => [label, ...costs.map(format)])];

describe("an untidy cost table gives the tidy answer", () => {
  it.each(
    Object.entries({
      "titles, a unit row, margins and a footnote": [
        ["Base year", 2026],
        [null, "Operation costs 2027–2029"],
        [],
        [null, ...HEADER],
        [null, null, "M$", "M$", "M$"],
        ...ROWS.flatMap((row) => [[null, ...row], []]),
        [null, "Source: run 12"],
      ],
      "a pivot table": [
        ["Sum of Cost", "Column Labels"],
        ["Row Labels", ...YEARS, "Grand Total"],
        ...ROWS.map((row) => [...row, 1]),
        ["Grand Total", 1, 1, 1, 3],
      ],
      "a tabular pivot table, with a filter": [
        ["Run", "(All)"],
        [],
        ["Sum of Cost", "Year"],
        [...HEADER, "Grand Total"],
        ...ROWS.map((row) => [...row, 1]),
        ["(blank)"],
        ["Grand Total", 1, 1, 1, 3],
      ],
      "a tabular pivot table, with years down": [
        ["Sum of Cost", "Alternative"],
        ...turned([["Year", ...YEARS], ...ROWS]),
      ],
      "a row of units with a label": [HEADER, ["US$ million", "M$", "M$", "M$"], ...ROWS],
      "notes and totals on both sides": [
        ["No.", "Description", "Alternative", "Total", ...YEARS, null, "Remarks"],
        ...ROWS.map(([label, ...costs], i) => [i + 1, "run 12", label, 9, ...costs, null, "ok"]),
        [null, null, "Total 2027–29", 9, 9, 9, 9],
      ],
      "no header over the labels": [[null, ...YEARS], ...ROWS],
      "columns and rows in another order": [HEADER, ...[...ROWS].reverse()].map(([a, b, c, d]) => [d, b, a, c]),
      "a repeated header": [HEADER, ROWS[0], HEADER, ...ROWS.slice(1)],
      "years down": turned([["Year", ...YEARS], ...ROWS]),
      "years down, with no header over them and a total": turned([
        [null, ...YEARS, "Total"],
        ...ROWS.map((row) => [...row, 1]),
      ]),
      "a long table": [["Alternative", "Year", "Cost (M$)"], ...long],
      "a long pivot table, with blanks and subtotals": [
        ["Alternative", "Year", "Sum of Cost"],
        ...ROWS.flatMap(([label, ...costs]) => [
          ...costs.map((cost, t) => [t ? null : label, YEARS[t], cost]),
          [`${label} Total`, null, 1],
        ]),
        ["Grand Total", null, 3],
      ],
      "a long table with headers of its own": [
        ["FY", "Option", "MUSD", "Run"],
        ...long.map(([a, y, c]) => [`FY${y}`, a, c, "x"]),
      ],
      "currency and thousands": asText((cost) => `$${cost.toLocaleString("en-US")}`),
      "decimal commas": asText((cost) => cost.toLocaleString("de-DE")),
      "fiscal years and dates": [["Alternative", "2027/28", "FY2028", { date: 47300 }], ...ROWS],
      "labels in another case": [
        HEADER,
        ...ROWS.map(([label, ...costs]) => [` ${label.toUpperCase()}\u00a0`, ...costs]),
      ],
    }),
  )("%s", async (_, Costs) => {
    const answer = await solve({ ...TIDY, Costs });
    expect(answer.path).toEqual(["Nothing", "Small", "Large"]);
    expectClose(answer.presentValue, TIDY_COST);
    expect(answer.warnings).toEqual([]);
  });

  it("and lists what it skipped", async () => {
    const Costs = [["Run 12"], [...HEADER, "Total"], ...ROWS.map((row) => [...row, 1]), ["Average", 1, 1, 1]];
    expect(said((await solve({ ...TIDY, Costs })).notes)).toMatch(
      /A1: Skipped the title "Run 12".*\n.*A6: Skipped the total "Average".*\n.*E2: Skipped the column "Total"/,
    );
  });

  it("with costs that look like years", async () => {
    const rows = [
      ["Alternative", 2027, 2028],
      ["Nothing", 2000, 2300],
      ["Small", 2010, 2100],
      ["Large", 2020, 2090],
    ];
    for (const Costs of [rows, turned(rows), turned([[null, 2027, 2028], ...rows.slice(1)])]) {
      expectClose((await solve({ ...TIDY, Costs })).presentValue, 2000 / 1.1 + 2190 / 1.21);
    }
  });

  it("with years counted from 1", async () => {
    const rows = [["Alternative", 1, "Year 2", 3], ...ROWS];
    for (const Costs of [rows, turned([["Year", 1, 2, 3], ...ROWS])])
      expectClose((await solve({ ...TIDY, Costs })).presentValue, TIDY_COST);
  });

  it("with numbered alternatives beside a description, which are never taken for years", async () => {
    const numbered = (rows) =>
      rows.map(([label, ...rest], r) => [r || "No.", r ? `${label}, of ${rest[0]}` : "Description", ...rest]);
    expect(
      (await solve({ ...TIDY, Costs: numbered(TIDY.Costs), Alternatives: numbered(TIDY.Alternatives) })).path,
    ).toEqual(["1", "2", "3"]);
    const Costs = [
      ["Alternative", "first", "second"],
      [1, 5, 6],
      [2, 7, 8],
    ];
    await expect(solve({ Costs, Settings: TIDY.Settings })).rejects.toThrow("no row or column of years");
  });

  it("with one year, or one alternative", async () => {
    expectClose((await solve({ ...TIDY, Costs: TIDY.Costs.map((row) => row.slice(0, 2)) })).presentValue, 1210.5 / 1.1);
    expect((await solve({ Costs: TIDY.Costs.slice(0, 2), Settings: TIDY.Settings })).path).toEqual([
      "Nothing",
      "Nothing",
      "Nothing",
    ]);
  });

  it("with an alternative that Alternatives calls Average", async () => {
    const rename = (rows) => rows.map(([label, ...rest]) => [label === "Small" ? "Average" : label, ...rest]);
    expect(
      (await solve({ ...TIDY, Costs: rename(TIDY.Costs), Alternatives: rename(TIDY.Alternatives) })).path,
    ).toContain("Average");
  });
});

describe("the decimal mark", () => {
  const withCosts = (...costs) => ({
    Costs: [HEADER, ["Only", ...costs]],
    Settings: [
      ["Discount rate", 0],
      ["Costs are", "total"],
    ],
  });

  it("is decided for the table, not for each cell", async () => {
    expect((await solve(withCosts("1.200", "1.300", "950,5"))).presentValue).toBe(3450.5);
    expectClose((await solve(withCosts("1.200", "1.300", "0.5"))).presentValue, 3);
  });

  it("goes by the size of the other numbers, with a warning", async () => {
    const answer = await solve(withCosts("1,200", "1,300", "950"));
    expect(answer.presentValue).toBe(3450);
    expect(said(answer.warnings)).toMatch(/B2: "1,200" is read as 1200/);
  });

  it("goes by a currency sign, with a warning", async () => {
    const answer = await solve(withCosts("1.200 €", "1.300 €", "1.400 €"));
    expect([answer.presentValue, answer.warnings.length]).toEqual([3900, 1]);
  });

  it("is asked for where nothing shows it", async () => {
    const tables = withCosts("1,200", "1,300", "1,400");
    await expect(solve(tables)).rejects.toThrow(/B2: "1,200" could be 1200 or 1.2.*Decimal mark/);
    expect((await solve(tables, { decimalMark: "point" })).presentValue).toBe(3900);
  });

  it("and the currency must not be mixed", async () => {
    await expect(solve(withCosts("1.5", "2,5", "3"))).rejects.toThrow(/mixes decimal points and commas/);
    await expect(solve(withCosts("$1", "€2", "3"))).rejects.toThrow(/mixes currencies/);
  });
});

describe("situations", () => {
  const dear = ROWS.map(([label, ...costs]) => [label, ...costs.map((cost) => cost + 100)]);
  const both = [...ROWS.map((row) => ["Average", ...row]), ...dear.map((row) => ["Dry", ...row])];
  const Transitions = [
    ["Average", "Dry"],
    [0.75, 0.25],
  ];
  const expected = TIDY_COST + 25 * (1 / 1.1 + 1 / 1.1 ** 2 + 1 / 1.1 ** 3);
  const sideBySide = ROWS.map((row, i) => [...row, ...dear[i].slice(1)]);

  it.each(
    Object.entries({
      "a table each": { Costs_Average: TIDY.Costs, Costs_dry: [HEADER, ...dear] },
      "a column": { Costs: [["Situation", ...HEADER], ...both] },
      "a column with each named once": {
        Costs: [
          ["Situation", ...HEADER],
          ...both.map(([s, ...row], i) => [i % 3 ? null : s, ...row]),
          ["Dry Total", null, 1, 1, 1],
        ],
      },
      "headings, as in a compact pivot table": { Costs: [HEADER, ["Average", 9, 9, 9], ...ROWS, ["Dry"], ...dear] },
      "a long table": {
        Costs: [
          ["Situation", "Alternative", "Year", "Cost"],
          ...both.flatMap(([s, a, ...costs]) => costs.map((cost, t) => [s, a, YEARS[t], cost])),
        ],
      },
      "a long table with a column each": {
        Costs: [["Alternative", "Year", "Average", "Dry"], ...long.map((row) => [...row, row[2] + 100])],
      },
      "years down and alternatives across": {
        Costs: [
          ["Situation", "Year", ...ROWS.map(([a]) => a)],
          ...[ROWS, dear].flatMap((rows, s) =>
            YEARS.map((year, t) => [Transitions[0][s], year, ...rows.map((row) => row[t + 1])]),
          ),
        ],
      },
      "side by side": { Costs: [[null, "Average", null, null, "Dry"], [...HEADER, ...YEARS], ...sideBySide] },
    }),
  )("may be told apart by %s", async (_, costs) => {
    expectClose((await solve({ ...TIDY, Costs: undefined, ...costs, Transitions })).presentValue, expected);
  });

  const study = { ...TIDY, Costs: [["Situation", ...HEADER], ...both] };
  it.each(
    Object.entries({
      "a labelled row": {
        Transitions: [
          ["Situation", "Dry", "Average", "Total"],
          ["Probability", "25%", "75%", 1],
        ],
      },
      "a column, in percent": {
        Transitions: [
          ["Situation", "Probability (%)"],
          ["Dry", 25],
          ["Average", 75],
        ],
      },
      "a scenario table turned": {
        Scenarios: turned([
          ["Scenario", "Probability", ...YEARS],
          ["Average", 0.75, "average", "Average", "Average"],
          ["Bad", 0.25, "Dry", "Dry", "Dry"],
          ["Total", 1],
        ]),
      },
      "a long scenario table": {
        Scenarios: [
          ["Scenario", "Probability", "Year", "Situation"],
          ...YEARS.flatMap((year) => [
            ["Good", 0.75, year, "Average"],
            ["Bad", 0.25, year, "Dry"],
          ]),
        ],
      },
    }),
  )("may get their chances from %s", async (_, chances) => {
    expectClose((await solve({ ...study, ...chances })).presentValue, expected);
  });

  it("may follow a matrix in any order, or a list of its entries", async () => {
    const Settings = withSettings(["First situation", "Dry"]);
    const cost = async (Transitions) => (await solve({ ...study, Settings, Transitions })).presentValue;
    const byHand = TIDY_COST + 100 / 1.1 + 60 / 1.1 ** 2 + 36 / 1.1 ** 3;
    expectClose(
      await cost([
        ["From \\ To", "Average", "Dry", "Sum"],
        ["Dry", 0.4, 0.6, 1],
        ["Average", 1, null, 1],
      ]),
      byHand,
    );
    expectClose(
      await cost([
        ["From", "To", "Probability"],
        ["Dry", "Dry", 0.6],
        [null, "Average", 0.4],
        ["Average", "Average", 1],
      ]),
      byHand,
    );
  });
});

describe("the other tables", () => {
  const Alternatives = [
    ["Alternative", "TG (units)", "Line", "Notes", "Total MW"],
    ["Nothing", null, "-", "as today", 0],
    ["Small", "x", false, null, 90],
    ["Large", 1, "yes", "both", 90],
  ];
  const Projects = [
    ["Project", "Fixed cost, M$ a year", "Comment"],
    ["Units", "M$"],
    ["tg", "90,0", "quote"],
    ["LINE", 80],
    ["Total", 170],
  ];

  it("may have marks, units, notes and totals, and be turned", async () => {
    expectClose((await solve({ ...TIDY, Alternatives, Projects })).presentValue, TIDY_COST);
    expectClose(
      (await solve({ ...TIDY, Alternatives: turned(Alternatives), Projects: turned(Projects) })).presentValue,
      TIDY_COST,
    );
  });

  it("never take a merged count as 0", async () => {
    const merged = [["Alternative", "TG", "Line"], ["Nothing"], ["Small", 1], ["Large", null, 1]];
    expectClose(
      (await solve(named({ ...TIDY, Alternatives: merged, Projects }, ["Alternatives!B3:B4"]))).presentValue,
      TIDY_COST,
    );
  });

  it.each([
    [
      [
        ["DISCOUNT RATE:", "10 %", "agreed in May"],
        ["Lead time", null],
      ],
    ],
    [
      [
        ["Parameter", "Unit", "Value"],
        ["Discount rate (%)", "%", 10],
      ],
    ],
    [
      [
        ["Discount rate", "Currency"],
        [0.1, "M$"],
      ],
    ],
  ])("take the settings as %j", async (Settings) =>
    expectClose((await solve({ ...TIDY, Settings })).presentValue, TIDY_COST),
  );

  it("hold a price until the next year listed, and ignore years outside the study", async () => {
    const tables = {
      ...TIDY,
      Alternatives,
      Projects: [
        ["Project", "Life", "Investment"],
        ["TG", 20],
        ["Line", 20, 700],
      ],
    };
    const { value, warnings } = (
      await engineOf({
        ...tables,
        Investment: [
          ["Project", 2020, 2026, 2029, 2040],
          ["TG", "?", 800, 600, null],
        ],
      })
    ).read();
    expect(value.study.projects[0].investment).toEqual([800, 800, 600]);
    expect(said(warnings)).toMatch(/no price for 2027 and 2028/);
  });

  it("take allowed moves as a list", async () => {
    const Allowed = [
      ["From", "To"],
      ["Nothing", "Large"],
    ];
    expect((await solve({ ...TIDY, Allowed, Settings: withSettings(["Start", "Nothing"]) })).path).toEqual([
      "Nothing",
      "Large",
      "Large",
    ]);
  });

  it.each([
    [
      [
        ["Year", "Alternative"],
        [2029, "large"],
        [2027, "Small"],
        [2028, "Small"],
      ],
    ],
    [[YEARS, ["Small", "Small", "Large"]]],
    [[["Small", "Small", "Large"]]],
  ])("take one's own plan as %j", async (OwnPlan) =>
    expect((await engineOf({ ...TIDY, OwnPlan })).read().value.ownPlan).toEqual(["Small", "Small", "Large"]),
  );
});

describe("inputs are found", () => {
  it("by their sheets, where there is no name", async () => {
    const sheets = {
      "costs - base": TIDY.Costs,
      " ALTERNATIVES": TIDY.Alternatives,
      Settings: TIDY.Settings,
      Notes: [["x"]],
    };
    const answer = await solve(memoryWorkbook(sheets));
    expectClose(answer.presentValue, TIDY_COST);
    expect(answer.sources[0]).toMatchObject({ foundBy: "sheet", summary: "3 alternatives × 3 years, 2027–2029" });
  });

  it("with GEXP_Rate over the setting, and an argument over both", async () => {
    const tables = { ...TIDY, Rate: [["WACC", 0.05]] };
    expect([(await solve(tables)).rate, (await solve(tables, { rate: "7%" })).rate]).toEqual([0.05, 0.07]);
  });
});
