import { InputError } from "../../common/problem";
import { formatPercent } from "../../common/words";
import { InputRow } from "../inputs/InputRow";
import { Action } from "../ui/Action";
import { usePane } from "../ui/hooks";
import { Disclosure, Paragraph, Row } from "../ui/layout";
import { NumberForm } from "../ui/NumberForm";
import type { Asking } from "./Questions";

/** As far from 100% as the reader lets rounded chances be. */
const ROUNDING = 0.015;

/** Several situations need probabilities: given once, or chosen between where the workbook has both kinds. */
export function Chances({ snapshot }: Asking) {
  const pane = usePane();
  const { situations } = snapshot.inspection;
  if (snapshot.cells.tables.some(({ input }) => input === "Transitions" || input === "Scenarios")) {
    return (
      <>
        <Paragraph>The workbook says so in two ways. Which one is meant?</Paragraph>
        <Row>
          <Action run={() => pane.saveSettings({ uncertainty: "transitions" })}>Transition probabilities</Action>
          <Action run={() => pane.saveSettings({ uncertainty: "scenarios" })}>Scenarios</Action>
        </Row>
      </>
    );
  }
  return (
    <>
      <Paragraph>If each year is drawn afresh, whatever the year before was, give the chance of each.</Paragraph>
      <NumberForm
        headers={["Situation", "Chance"]}
        labels={situations}
        unit="%"
        submit="Save chances"
        save={(percents, home, now) => {
          const chances = percents.map(([percent]) => Number((percent / 100).toPrecision(12)));
          const sum = chances.reduce((total, chance) => total + chance, 0);
          if (Math.abs(sum - 1) > ROUNDING) {
            throw new InputError(`The chances add up to ${formatPercent(sum)}. They must make 100%.`);
          }
          return home.addTable({ input: "Transitions", rows: [situations, chances] }, now);
        }}
      />
      <Disclosure title="One year depends on the last">
        <InputRow input="Transitions" />
        <InputRow input="Scenarios" />
      </Disclosure>
    </>
  );
}
