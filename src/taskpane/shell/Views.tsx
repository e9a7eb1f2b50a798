import { makeStyles, mergeClasses, Tab, TabList } from "@fluentui/react-components";
import { lazy, type ReactNode, useState } from "react";
import { Inputs } from "../inputs/Inputs";
import { hasStudy, type View } from "../state/state";
import { Deferred } from "../ui/Deferred";
import { useMedia, usePane, usePaneState } from "../ui/hooks";
import { RULE } from "../ui/layout";

const Plan = lazy(() => import(/* webpackChunkName: "plan" */ "../plan/Plan"));
const Tools = lazy(() => import(/* webpackChunkName: "tools" */ "../tools/Tools"));

const TITLES: Record<View, string> = { inputs: "Inputs", plan: "Plan", tools: "Tools" };

/** Office lays its own menu over a top corner of the pane. */
const OFFICE_MENU = "40px";

const useStyles = makeStyles({
  column: { display: "flex", flexDirection: "column", flex: 1, minWidth: 0 },
  side: { flex: "0 0 400px", borderRight: RULE },
  tabs: { padding: `0 ${OFFICE_MENU} 0 2px`, borderBottom: RULE, flexShrink: 0 },
  panel: { flex: 1, overflowY: "auto", position: "relative", outlineOffset: "-2px", padding: "14px" },
  page: { maxWidth: "760px", margin: "0 auto" },
  untabbed: { "& h2:first-child": { paddingRight: OFFICE_MENU } },
});

/** The three views behind tabs. In a wide window the inputs stay in sight, beside the other two. */
export function Views() {
  const styles = useStyles();
  const pane = usePane();
  const wide = useMedia("(min-width: 900px)");
  const started = usePaneState(hasStudy);
  const chosen = usePaneState((state) => state.view);
  const view = wide && chosen === "inputs" ? "plan" : chosen;
  const views = (Object.keys(TITLES) as View[]).filter((one) => !wide || one !== "inputs");
  const beside = (
    <section
      aria-label="Inputs"
      tabIndex={0}
      className={mergeClasses(styles.panel, started ? styles.side : styles.untabbed)}
    >
      <div className={styles.page}>
        <Inputs />
      </div>
    </section>
  );
  if (!started) return beside;
  return (
    <>
      {wide && beside}
      <div className={styles.column}>
        <TabList className={styles.tabs} selectedValue={view} onTabSelect={(_, tab) => pane.show(tab.value as View)}>
          {views.map((one) => (
            <Tab key={one} id={`tab-${one}`} value={one}>
              {TITLES[one]}
            </Tab>
          ))}
        </TabList>
        {views.map((one) => (
          <Panel key={one} view={one} shown={one === view}>
            {{ inputs: <Inputs />, plan: <Plan />, tools: <Tools /> }[one]}
          </Panel>
        ))}
      </div>
    </>
  );
}

/** Loads when first shown, and from then on keeps what was typed into it while another is. */
function Panel({ view, shown, children }: { view: View; shown: boolean; children: ReactNode }) {
  const styles = useStyles();
  const [seen, setSeen] = useState(shown);
  if (shown && !seen) setSeen(true);
  return (
    <div role="tabpanel" aria-labelledby={`tab-${view}`} tabIndex={0} hidden={!shown} className={styles.panel}>
      <div className={styles.page}>{seen && <Deferred>{children}</Deferred>}</div>
    </div>
  );
}
