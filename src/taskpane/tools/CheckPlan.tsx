import type { PlanCheck } from "../../analysis/results";
import { formatPercent } from "../../common/words";
import { describePath } from "../../report/format";
import { planCheckSentence } from "../../report/sentences";
import { InputRow } from "../inputs/InputRow";
import { Action } from "../ui/Action";
import { usePane, usePaneState } from "../ui/hooks";
import { Card, Disclosure, Heading, Muted, Paragraph, Row, Stack } from "../ui/layout";
import { NumberForm } from "../ui/NumberForm";
import { Figures, Table } from "../ui/Table";
import { moneyOf } from "./money";
import { NeedsStudy } from "./NeedsStudy";
import { JOBS, Result, Run } from "./Result";

export function CheckPlan() {
  const pane = usePane();
  const snapshot = usePaneState((state) => state.snapshot)!;
  const checked = usePaneState((state) => Boolean(state.outcomes.check?.result.plan));
  const given = snapshot.cells.tables.some(({ input }) => input === "Resimulated");
  const years = snapshot.inspection.run?.years;
  if (!years && !given) return <NeedsStudy />;
  return (
    <>
      <Stack>
        <Muted>
          Each cost in the tables comes from a run with one alternative throughout. Simulate the chosen path itself in
          your operation model, and give its yearly costs.
        </Muted>
        <InputRow input="Resimulated" />
        {given && <Run job="check">Check</Run>}
        {!given && years && (
          <Disclosure title="Type or paste them">
            <NumberForm
              headers={["Year", "Cost"]}
              labels={years.map(String)}
              submit="Save and check"
              save={(costs, home, now) => {
                const rows = [
                  ["Year", ...years],
                  ["Cost", ...costs.flat()],
                ];
                return home.addTable({ input: "Resimulated", rows }, now);
              }}
              onSaved={() => pane.report(JOBS.check[0], "check", {})}
            />
          </Disclosure>
        )}
      </Stack>
      {checked && (
        <Result job="check" lead={({ plan }) => planCheckSentence(plan!)}>
          {({ plan }) => <Comparison check={plan!} />}
        </Result>
      )}
    </>
  );
}

function Comparison({ check }: { check: PlanCheck }) {
  const { inPresentValue: total, nextBest, suggestedTimeStep } = check;
  const money = moneyOf(check.currency, total.tabled);
  const verdict = ({ share, difference, within }: PlanCheck["inPresentValue"]) =>
    `${share === null ? money.extra(difference) : `${share > 0 ? "+" : ""}${formatPercent(share, 1)}`}${within ? "" : " (over)"}`;
  return (
    <>
      {suggestedTimeStep !== null && <Remedy timeStep={suggestedTimeStep} />}
      <Muted>The path: {describePath(check.path, check.years)}</Muted>
      <Figures
        figures={[
          ["Present value, from the tables", money.full(total.tabled)],
          ["Present value, re-simulated", money.full(total.resimulated)],
          ["Difference", `${money.full(total.difference)}, ${verdict(total)}`],
          ["Tolerance", formatPercent(check.tolerance)],
          ["Lead over the next-best plan", nextBest ? money.full(nextBest.lead) : "There is no other"],
        ]}
      />
      <Table
        caption="Differences by year"
        items={check.byYear}
        marked={({ within }) => !within}
        columns={[
          { header: "Year", cell: ({ year }) => year },
          { header: "Tabled", numeric: true, cell: ({ tabled }) => money.bare(tabled) },
          { header: "Re-simulated", numeric: true, cell: ({ resimulated }) => money.bare(resimulated) },
          { header: "Difference", numeric: true, cell: verdict },
        ]}
      />
    </>
  );
}

function Remedy({ timeStep }: { timeStep: number }) {
  const pane = usePane();
  return (
    <Card accent>
      <Heading>Try longer time steps</Heading>
      <Paragraph>
        A plan that changes only every {timeStep} columns is closer to the runs that the tables came from. This sets
        Time step; clear it under More settings to go back.
      </Paragraph>
      <Row>
        <Action run={async () => (await pane.saveSettings({ timeStep })) && pane.solve()}>
          Solve with a time step of {timeStep}
        </Action>
      </Row>
    </Card>
  );
}
