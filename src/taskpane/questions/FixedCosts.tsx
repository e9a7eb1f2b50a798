import { useState } from "react";
import { INPUTS } from "../../input/definitions";
import { AreaPicker } from "../inputs/AreaPicker";
import { InputRow } from "../inputs/InputRow";
import type { AreaSource } from "../state/areas";
import type { Entries } from "../state/entries";
import { fixedCostsIn } from "../state/fixedCosts";
import { useInExcel, usePane } from "../ui/hooks";
import { Disclosure, Muted, Paragraph } from "../ui/layout";
import { NumberForm } from "../ui/NumberForm";
import type { Asking } from "./Questions";

const BY_ALTERNATIVE = INPUTS.Alternatives.columns.map(({ header }) => header);
const BY_PROJECT = INPUTS.Projects.columns.slice(0, 3).map(({ header }) => header);

/** Takes the fixed costs in whichever form fits the tables that the study has. */
export function FixedCosts({ snapshot }: Asking) {
  const has = (input: string) => snapshot.cells.tables.some((table) => table.input === input);
  const { alternatives, projects } = snapshot.inspection;
  if (!has("Alternatives")) return <ByAlternative labels={alternatives} />;
  if (projects.length > 0 && !has("Projects")) return <ByProject labels={projects} />;
  return (
    <>
      <Paragraph>
        {has("Projects")
          ? "Add Investment and Life columns to the Projects table, and take them into its range."
          : "Add a Fixed cost column to the Alternatives table, and take it into its range."}
      </Paragraph>
      <InputRow input={has("Projects") ? "Projects" : "Alternatives"} />
    </>
  );
}

function ByAlternative({ labels }: { labels: string[] }) {
  const pane = usePane();
  const inExcel = useInExcel();
  const [taken, setTaken] = useState<{ entries: Entries; times: number }>({ entries: {}, times: 0 });
  const take = (source: AreaSource) =>
    pane.edit(async (home, now) => {
      const area = await source(home);
      const entries = await fixedCostsIn(home.workbook, area, labels);
      if (entries === "an Alternatives table") await home.assign({ input: "Alternatives", situation: null }, area, now);
      else setTaken({ entries, times: taken.times + 1 });
    });
  return (
    <>
      <Paragraph>
        Give each alternative's fixed cost <strong>per year</strong>: the annuity of its investment, plus fixed O&amp;M,
        in the money of the cost table. {inExcel ? "Select" : "Point to"} a table of them, or type them.
      </Paragraph>
      <AreaPicker of="the fixed costs" take={take} />
      {taken.times > 0 && <Muted role="status">Copied from your table. Check that they are yearly, then save.</Muted>}
      <NumberForm
        key={taken.times}
        headers={BY_ALTERNATIVE}
        labels={labels}
        initial={taken.entries}
        submit="Save fixed costs"
        save={(numbers, home, now) => {
          const rows = labels.map((label, at) => [label, ...numbers[at]]);
          return home.addTable({ input: "Alternatives", rows: [BY_ALTERNATIVE, ...rows] }, now);
        }}
      />
      <Disclosure title="I have investments by project">
        <Muted>Give these two tables, and GEXP works out the annuities at any rate.</Muted>
        <InputRow input="Alternatives" />
        <InputRow input="Projects" />
      </Disclosure>
    </>
  );
}

function ByProject({ labels }: { labels: string[] }) {
  return (
    <>
      <Paragraph>
        Give the price of one unit of each project, in the money of the cost table, and its life in years.
      </Paragraph>
      <InputRow input="Projects" />
      <NumberForm
        headers={BY_PROJECT}
        labels={labels}
        submit="Save projects"
        save={(numbers, home, now) => {
          const rows = labels.map((label, at) => [label, ...numbers[at]]);
          return home.addTable({ input: "Projects", rows: [BY_PROJECT, ...rows] }, now);
        }}
      />
    </>
  );
}
