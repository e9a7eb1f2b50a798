/** A study small enough to solve by eye: the plant costs 106 a year at 10%, and saves 40, 120 and 200. */
export const COSTS = [
  ["Alternative", 2027, 2028, 2029],
  ["Small", 100, 200, 300],
  ["Large", 60, 80, 100],
];

export const YEARS = [2027, 2028, 2029];
export const PATH = ["Small", "Large", "Large"];

export const STUDY = {
  sheets: {
    Costs: COSTS,
    Study: [
      ["Alternative", "Plant", null, "Project", "Investment", "Life", null, "Discount rate", 0.1],
      ["Small", null, null, "Plant", 1000, 30],
      ["Large", 1],
    ],
    Other: [COSTS[0], ["Small", 100, 100, 300], COSTS[2]],
    Calls: [],
  },
  names: {
    GEXP_Costs: "Costs!A1:D3",
    GEXP_Alternatives: "Study!A1:B3",
    GEXP_Projects: "Study!D1:F2",
    GEXP_Settings: "Study!H1:I1",
  },
};

/** A path's present value in that study, straight from the definitions. */
export function presentValue(path, rate) {
  const annuity = rate === 0 ? 1000 / 30 : (1000 * rate) / (1 - (1 + rate) ** -30);
  const yearly = path.map((held, t) => (held === "Large" ? COSTS[2][t + 1] + annuity : COSTS[1][t + 1]));
  return expect.closeTo(
    yearly.reduce((sum, cost, t) => sum + cost / (1 + rate) ** (t + 1), 0),
    9,
  );
}
