import type { Answer, Step } from "../../analysis/results";
import { decimalsFor, formatMoney, formatNumber, spanLabels, withUnit } from "../../report/format";
import { Chart, type ChartProps } from "../ui/Chart";
import { Disclosure, Muted } from "../ui/layout";
import { Table } from "../ui/Table";

/** The path's undiscounted yearly costs, as a chart and as figures. */
export function CostByYear({ answer }: { answer: Answer }) {
  const { steps, currency } = answer;
  const uncertain = answer.uncertainty !== "certain";
  const seriesOf = (name: string, kind: "bar" | "line", cost: (step: Step) => number) => [
    { name, kind, values: steps.map(cost) },
  ];
  const series: ChartProps["series"] = [
    ...(answer.costsAre === "operation" ? seriesOf("Fixed", "bar", (step) => step.fixedCost) : []),
    ...seriesOf(answer.costsAre === "operation" ? "Operation" : "Total", "bar", (step) => step.operationCost),
    ...(uncertain ? seriesOf("Expected", "line", (step) => step.expectedCost) : []),
  ];
  const decimals = decimalsFor(Math.max(...series.flatMap(({ values }) => values.map(Math.abs))));
  const years = spanLabels(answer);
  return (
    <>
      <Muted>
        Yearly and undiscounted.{uncertain && " Bars follow the most probable scenario; the line is the mean of all."}
      </Muted>
      <Chart
        description="Cost by year. The figures follow."
        categories={years}
        series={series}
        unit={currency}
        format={(value) => formatMoney(value, currency)}
      />
      <Disclosure title="Show the figures">
        <Table
          caption={withUnit("Cost by year", currency)}
          items={years}
          columns={[
            { header: "Year", cell: (year) => year },
            ...series.map(({ name, values }) => ({
              header: name,
              numeric: true,
              cell: (_: string, t: number) => formatNumber(values[t], decimals),
            })),
          ]}
        />
      </Disclosure>
    </>
  );
}
