import { ArrowDownload16Regular } from "@fluentui/react-icons";
import { Fragment } from "react";
import { cellAddress } from "../../cells/area";
import type { ReportedJob } from "../../engine/jobs";
import { downloadSheets, stemOf } from "../state/files";
import { isOutdated, type Outcome } from "../state/state";
import { Action } from "./Action";
import { useInExcel, usePane, usePaneState } from "./hooks";
import { Muted, Row } from "./layout";
import { Address, Banner } from "./Problems";

/** Marks a result that the inputs have moved on from. */
export function Outdated({ stamp, again, run }: { stamp: string; again?: string; run?: () => unknown }) {
  if (!usePaneState((state) => isOutdated(state, { stamp }))) return null;
  return (
    <Banner intent="warning" title="Out of date: the inputs have changed">
      {run && (
        <Row>
          <Action size="small" run={run}>
            {again}
          </Action>
        </Row>
      )}
    </Banner>
  );
}

interface Props {
  outcome: Pick<Outcome<ReportedJob>, "sheets" | "written">;
  /** For the file. */
  name: string;
  /** What the sheets hold, where that is not what is on show. */
  of?: string;
}

/** Where a result's sheets went or, in a plain browser, the way to get them. */
export function Delivery({ outcome, name, of }: Props) {
  const pane = usePane();
  const busy = usePaneState((state) => state.task !== null);
  if (!useInExcel()) {
    return (
      <Row>
        <Action
          icon={<ArrowDownload16Regular />}
          run={() => downloadSheets(pane, outcome.sheets, `${stemOf(pane)} ${name}`)}
        >
          Download {of ?? "as a workbook"}
        </Action>
      </Row>
    );
  }
  if (!outcome.written) return <Muted>{busy ? "Not in the workbook yet." : "Not written to the workbook."}</Muted>;
  return (
    <Muted>
      {of ? `Sheets of ${of}:` : "Written to"}{" "}
      {outcome.written.map((sheet, at) => (
        <Fragment key={sheet}>
          {at > 0 && ", "}
          <Address address={cellAddress(sheet, 0, 0)}>{sheet}</Address>
        </Fragment>
      ))}
    </Muted>
  );
}
