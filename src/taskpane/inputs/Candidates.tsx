import { useCallback } from "react";
import { type Area, areaAddress } from "../../cells/area";
import { findCostTables } from "../../input/candidates";
import { Action } from "../ui/Action";
import { type Loaded, useLoaded, usePaneState } from "../ui/hooks";
import { Card, Muted, Row, Stack } from "../ui/layout";
import { usePage } from "../ui/Pager";
import { Address } from "../ui/Problems";

export interface Candidate {
  area: Area;
  summary: string;
}

/** The ranges that look like cost tables, looked for again whenever the workbook has been read. */
export function useCandidates(): Loaded<{ tables: Candidate[]; isEmpty: boolean }> {
  const workbook = usePaneState((state) => state.home!.workbook);
  const readings = usePaneState((state) => state.readings);
  const find = useCallback(
    async (signal: AbortSignal) => {
      const tables = await findCostTables(workbook, { signal });
      const isEmpty = tables.length === 0 && (await workbook.outline()).sheets.every(({ used }) => used === null);
      return { tables, isEmpty, readings };
    },
    [workbook, readings],
  );
  return useLoaded(find);
}

export function Candidates({ tables, take }: { tables: Candidate[]; take: (area: Area) => unknown }) {
  const [page, pager] = usePage(tables, 5, "tables");
  return (
    <>
      {page.map(({ area, summary }) => (
        <Card key={areaAddress(area)}>
          <Row apart style={{ flexWrap: "nowrap" }}>
            <Stack gap="tight">
              <span>
                <Address address={areaAddress(area)} />
              </span>
              <Muted>{summary}</Muted>
            </Stack>
            <Action appearance="primary" size="small" label={`Use ${areaAddress(area)}`} run={() => take(area)}>
              Use
            </Action>
          </Row>
        </Card>
      ))}
      {pager}
    </>
  );
}
