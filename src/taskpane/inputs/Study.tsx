import { lazy } from "react";
import type { Snapshot } from "../state/state";
import { unasked } from "../state/status";
import { Deferred } from "../ui/Deferred";
import { Disclosure } from "../ui/layout";
import { Errors, ProblemList, Warnings } from "../ui/Problems";
import { Settings } from "./Settings";
import { Tables } from "./Tables";

const Questions = lazy(() => import(/* webpackChunkName: "questions" */ "../questions/Questions"));

/** The inputs of a workbook that has a study, with whatever needs the user first. */
export default function Study({ snapshot }: { snapshot: Snapshot }) {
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
