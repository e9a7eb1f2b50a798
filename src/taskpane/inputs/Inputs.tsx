import { lazy } from "react";
import { hasStudy, type Snapshot } from "../state/state";
import { unasked } from "../state/status";
import { Action } from "../ui/Action";
import { Deferred, Waiting } from "../ui/Deferred";
import { usePane, usePaneState } from "../ui/hooks";
import { Disclosure, Row, Stack } from "../ui/layout";
import { Banner, Errors, ProblemList, Warnings } from "../ui/Problems";
import { Settings } from "./Settings";
import { Tables } from "./Tables";

const FirstRun = lazy(() => import(/* webpackChunkName: "first-run" */ "./FirstRun"));
const Questions = lazy(() => import(/* webpackChunkName: "questions" */ "../questions/Questions"));

export function Inputs() {
  const pane = usePane();
  const snapshot = usePaneState((state) => state.snapshot);
  const unreadable = usePaneState((state) => state.unreadable);
  const started = usePaneState(hasStudy);
  if (!snapshot && unreadable.length === 0) return <Waiting label="Reading the workbook" />;
  return (
    <Stack gap="loose">
      {unreadable.length > 0 && (
        <Banner intent="error" title="The workbook could not be read" problems={unreadable}>
          <Row>
            <Action size="small" run={() => pane.refresh()}>
              Try again
            </Action>
          </Row>
        </Banner>
      )}
      {snapshot && <Deferred>{started ? <Study snapshot={snapshot} /> : <FirstRun snapshot={snapshot} />}</Deferred>}
    </Stack>
  );
}

function Study({ snapshot }: { snapshot: Snapshot }) {
  const { inspection } = snapshot;
  return (
    <>
      {inspection.questions.length > 0 && (
        <Deferred>
          <Questions snapshot={snapshot} />
        </Deferred>
      )}
      <Errors problems={unasked(inspection, "errors")} />
      <Warnings problems={unasked(inspection, "warnings")} />
      <Tables snapshot={snapshot} />
      <Settings inspection={inspection} />
      {inspection.notes.length > 0 && (
        <Disclosure title={`Notes (${inspection.notes.length})`}>
          <ProblemList problems={inspection.notes} of="notes" />
        </Disclosure>
      )}
    </>
  );
}
