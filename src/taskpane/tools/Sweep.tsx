import { Field, Input, makeStyles } from "@fluentui/react-components";
import { useState } from "react";
import type { Sweep as Swept } from "../../analysis/results";
import { formatPercent } from "../../common/words";
import { parseRates } from "../../input/rates";
import { describeChanges, describePath } from "../../report/format";
import { sweepSentence } from "../../report/sentences";
import { problemsOf } from "../state/failures";
import { parsePercent } from "../state/settingText";
import { Action } from "../ui/Action";
import { Chart } from "../ui/Chart";
import { usePane, usePaneState } from "../ui/hooks";
import { Form, Muted, Row, Section } from "../ui/layout";
import { Table } from "../ui/Table";
import { moneyOf } from "./money";
import { JOBS, Result } from "./Result";

const FIELDS = ["From", "To", "Step"];

const useStyles = makeStyles({
  fields: {
    display: "grid",
    gridTemplateColumns: "repeat(3, minmax(0, 110px))",
    gap: "8px",
  },
  field: { minWidth: 0, "& input": { minWidth: 0 } },
});

export function Sweep() {
  const styles = useStyles();
  const pane = usePane();
  const percent = usePaneState(({ snapshot }) => Math.round((snapshot?.inspection.run?.rate ?? 0.08) * 100));
  const [texts, setTexts] = useState([percent > 0 ? Math.max(1, percent - 6) : percent, percent + 6, 1].map(String));
  const sweep = async () => {
    try {
      // A step below 1 is usual, and a step of 50% is not, so it needs no % sign to be understood.
      const [from, to, step] = texts.map((text, at) => (at === 2 ? `${text.replace("%", "")}%` : text));
      const range = [from, to, step].map((text, at) => `${(parsePercent(text, FIELDS[at]) * 100).toFixed(8)}%`);
      await pane.report(JOBS.sweep[0], "sweep", { rates: parseRates(range.join(":")), switches: true });
    } catch (error) {
      pane.tell({ intent: "error", title: "These rates cannot be swept", problems: problemsOf(error) });
    }
  };
  return (
    <>
      <Form onSubmit={sweep}>
        <div className={styles.fields}>
          {FIELDS.map((label, at) => (
            <Field key={label} label={label}>
              <Input
                inputMode="decimal"
                className={styles.field}
                value={texts[at]}
                contentAfter={texts[at].includes("%") ? undefined : "%"}
                onChange={(_, { value }) => setTexts(texts.map((text, other) => (other === at ? value : text)))}
              />
            </Field>
          ))}
        </div>
        <Row>
          <Action appearance="primary">Sweep</Action>
        </Row>
      </Form>
      <Result job="sweep" lead={sweepSentence}>
        {(result) => <Rates sweep={result} />}
      </Result>
    </>
  );
}

function Rates({ sweep }: { sweep: Swept }) {
  const { rates, switches, years, currency } = sweep;
  const money = moneyOf(currency, sweep.today.presentValue);
  const today = formatPercent(sweep.rate);
  const plans = [
    { rate: rates[0].rate, plan: describePath(rates[0].path, years) },
    ...switches.map(({ rate, from, to }) => ({ rate, plan: describeChanges(from, to, years) })),
  ];
  return (
    <>
      <Section title="Where the plan changes">
        {sweep.uncertainty !== "certain" && <Muted>Each plan is the path of the most probable scenario.</Muted>}
        <Table
          caption="Plans by rate"
          items={plans}
          pageSize={12}
          columns={[
            { header: "From", cell: ({ rate }) => formatPercent(rate) },
            { header: "Plan, then what changes", cell: ({ plan }) => plan },
          ]}
        />
      </Section>
      <Section title="Present value at each rate">
        <Chart
          description="Present value by discount rate. The figures follow."
          categories={rates.map(({ rate }) => formatPercent(rate))}
          series={[
            { name: "Best plan", kind: "line", values: rates.map((row) => row.presentValue) },
            { name: `Keeping the ${today} plan`, kind: "line", values: rates.map((row) => row.keepingToday) },
          ]}
          unit={currency}
          format={money.full}
        />
        <Table
          caption="Present value at each rate"
          items={rates}
          pageSize={15}
          marked={({ rate }) => rate === sweep.rate}
          columns={[
            { header: "Rate", cell: ({ rate }) => formatPercent(rate) },
            { header: money.header("Best plan"), numeric: true, cell: (row) => money.bare(row.presentValue) },
            {
              header: `Extra cost of keeping the ${today} plan`,
              numeric: true,
              cell: (row) => money.extra(row.keepingToday - row.presentValue),
            },
          ]}
        />
      </Section>
    </>
  );
}
