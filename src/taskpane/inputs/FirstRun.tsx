import type { Snapshot } from "../state/state";
import { Waiting } from "../ui/Deferred";
import { useInExcel } from "../ui/hooks";
import { Disclosure, Heading, Muted, Paragraph, Section, Stack } from "../ui/layout";
import { Errors } from "../ui/Problems";
import { AreaPicker, useAssign } from "./AreaPicker";
import { Candidates, useCandidates } from "./Candidates";
import { Examples } from "./Examples";
import { InputRow } from "./InputRow";

const COSTS = { input: "Costs", situation: null } as const;
const SHAPE = "It has an alternative in each row and a year in each column, or the other way round.";

/** What a workbook with no study is offered. */
export default function FirstRun({ snapshot }: { snapshot: Snapshot }) {
  const inExcel = useInExcel();
  const assign = useAssign(COSTS);
  const { value: found, problems } = useCandidates();
  const errors = <Errors problems={[...snapshot.cells.errors, ...problems]} />;
  if (!found && problems.length === 0) return <Waiting label="Looking for cost tables" />;
  if (found?.isEmpty && inExcel) {
    return (
      <>
        <Stack>
          <Heading lead>What to build, and when</Heading>
          <Paragraph>
            Give GEXP the yearly operation cost of each alternative, and it finds the expansion plan of least cost.
            Paste your cost table into a sheet, or start from one of these.
          </Paragraph>
        </Stack>
        {errors}
        <Section title="Insert an example">
          <Examples />
        </Section>
      </>
    );
  }
  const tables = found?.tables ?? [];
  return (
    <>
      <Stack>
        <Heading lead>Which table holds your operation costs?</Heading>
        <Paragraph>{tables.length > 0 ? SHAPE : `No range here looks like one. ${SHAPE}`}</Paragraph>
        <Candidates tables={tables} take={(area) => assign(() => area)} />
        {tables.length > 1 && (
          <Muted>One for each situation, as wet and dry? Take one now, and add the rest next.</Muted>
        )}
      </Stack>
      {errors}
      <Section title={tables.length > 0 ? "Or point to it" : "Point to it"}>
        {inExcel && <Muted>Select it in the sheet, with its labels and years.</Muted>}
        <AreaPicker of="Operation costs" take={assign} />
      </Section>
      <Stack gap="tight">
        {" "}
        <Disclosure title="No costs yet? Start from the projects">
          <Muted>GEXP can list the alternatives to simulate, or estimate their costs by merit order.</Muted>
          <InputRow input="Projects" />
        </Disclosure>
        <Disclosure title={inExcel ? "Insert an example instead" : "Try an example instead"}>
          <Examples />
        </Disclosure>
      </Stack>
    </>
  );
}
