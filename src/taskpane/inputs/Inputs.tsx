import { lazy, useEffect, useRef } from "react";
import { hasStudy, NOT_SOLVED } from "../state/state";
import { Action } from "../ui/Action";
import { Deferred, Waiting } from "../ui/Deferred";
import { usePane, usePaneState } from "../ui/hooks";
import { Row, Stack } from "../ui/layout";
import { Banner } from "../ui/Problems";

const FirstRun = lazy(() => import(/* webpackChunkName: "first-run" */ "./FirstRun"));
const Study = lazy(() => import(/* webpackChunkName: "study" */ "./Study"));

export function Inputs() {
  const pane = usePane();
  const snapshot = usePaneState((state) => state.snapshot);
  const unreadable = usePaneState((state) => state.unreadable);
  const started = usePaneState(hasStudy);
  const refused = usePaneState((state) => state.notice === NOT_SOLVED);
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (refused) top.current?.scrollIntoView();
  }, [refused]);
  if (!snapshot && unreadable.length === 0) return <Waiting label="Reading the workbook" />;
  return (
    <Stack gap="loose" ref={top} style={{ scrollMargin: 14 }}>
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
