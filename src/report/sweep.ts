import type { Sweep } from "../analysis/results";
import { formatPercent } from "../common/words";
import type { Provenance } from "../input/reading";
import { describeChanges, moneyFormat, withUnit } from "./format";
import { columnOf, yearColumns, type NewPage } from "./page";
import { writeFoot, writeHead } from "./provenance";
import { presentValueTitle, sweepSentence } from "./sentences";
import { FORMATS, STYLES } from "./theme";

export function reportSweep(newPage: NewPage, sweep: Sweep & Provenance): void {
  const page = newPage("GEXP Sweep");
  const { years, currency } = sweep;
  const format = moneyFormat(sweep.today.presentValue);
  const keeping = `Keeping the ${formatPercent(sweep.rate)} plan`;
  writeHead(page, "The plan at other discount rates", sweepSentence(sweep), sweep);

  const body = page.table(
    [
      { header: "Rate", format: FORMATS.rate, align: "left" },
      { header: withUnit(presentValueTitle(sweep), currency), format },
      { header: withUnit(keeping, currency), format },
      { header: withUnit("Extra cost of keeping it", currency), format },
      ...yearColumns(years),
    ],
    sweep.rates.map(({ rate, presentValue, keepingToday, path }) => [
      rate,
      presentValue,
      keepingToday,
      keepingToday - presentValue,
      ...path,
    ]),
    { freeze: 0 },
  );
  page.markChanges(columnOf(body, 4, years.length));
  if (sweep.uncertainty !== "certain")
    page
      .gap()
      .paragraph(
        "Each path is that of the most probable scenario; the present values cover all scenarios.",
        STYLES.remark,
      );

  if (sweep.switches.length > 0) page.heading("Where the plan changes, as the rate rises");
  for (const { rate, from, to } of sweep.switches)
    page.fact(`At ${(100 * rate).toFixed(6)}%`, describeChanges(from, to, years));
  page.chart({
    kind: "line",
    title: `${keeping} at other rates`,
    categoryTitle: "Discount rate",
    valueTitle: withUnit("Extra cost", currency),
    valueFormat: "General",
    categories: columnOf(body, 0),
    series: [{ name: "Extra cost", values: columnOf(body, 3) }],
  });
  writeFoot(page, sweep);
}
