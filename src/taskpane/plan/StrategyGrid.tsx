import { makeStyles, mergeClasses, tokens, typographyStyles } from "@fluentui/react-components";
import type { Answer } from "../../analysis/results";
import { columnLetters } from "../../cells/area";
import { coverageSentence } from "../../report/answer";
import { formatChance } from "../../report/format";
import { Muted, Row, Unseen } from "../ui/layout";
import { usePage } from "../ui/Pager";
import { Scroller } from "../ui/Table";

/** Fills that carry ordinary text in either theme. Each alternative has a mark too, so colour is never alone. */
const FILLS = [
  tokens.colorPalettePlatinumBackground2,
  tokens.colorPaletteBlueBackground2,
  tokens.colorPaletteMarigoldBackground2,
  tokens.colorPaletteSeafoamBackground2,
  tokens.colorPaletteCranberryBackground2,
  tokens.colorPaletteLavenderBackground2,
  tokens.colorPaletteTealBackground2,
  tokens.colorPalettePumpkinBackground2,
  tokens.colorPaletteForestBackground2,
  tokens.colorPaletteGrapeBackground2,
];
/** Labels no longer than this fit in a cell. */
const SHORT = 3;
const MOST_IN_KEY = 40;

const useStyles = makeStyles({
  table: { ...typographyStyles.caption2, width: "100%", borderSpacing: "1px", whiteSpace: "nowrap" },
  header: {
    fontWeight: tokens.fontWeightRegular,
    color: tokens.colorNeutralForeground2,
    padding: 0,
    textAlign: "center",
  },
  scenario: { textAlign: "left", fontWeight: tokens.fontWeightRegular, padding: "0 4px 0 0", width: "1%" },
  name: { display: "block", maxWidth: "max(64px, 11vw)", overflow: "hidden", textOverflow: "ellipsis" },
  cell: {
    position: "relative",
    minWidth: "18px",
    padding: "3px 0",
    textAlign: "center",
    borderRadius: "2px",
    color: tokens.colorNeutralForeground1,
    "@media (forced-colors: active)": { border: "1px solid GrayText" },
  },
  changed: { fontWeight: tokens.fontWeightBold, textDecorationLine: "underline" },
  key: { ...typographyStyles.caption1, gap: "4px 12px" },
  swatch: { display: "inline-block", padding: "0 2px", marginRight: "4px" },
});

/** Scenarios × years, the most probable first, coloured by the alternative that is held. */
export function StrategyGrid({ answer }: { answer: Answer }) {
  const styles = useStyles();
  const { years, strategy, scenarioCount } = answer;
  const [rows, pager] = usePage(
    [...strategy].sort((a, b) => b.probability - a.probability),
    10,
    "scenarios",
  );
  // In order of first appearance, over all the pages, so that turning one changes no colour.
  const held = [...new Set(years.flatMap((_, t) => strategy.map((row) => row.alternatives[t])))];
  const places = new Map(held.map((label, at) => [label, at]));
  const fits = held.every((label) => label.length <= SHORT);
  const markOf = (label: string) => (fits ? label : columnLetters(places.get(label)!).toLowerCase());
  const fillOf = (label: string) => ({ backgroundColor: FILLS[places.get(label)! % FILLS.length] });
  const shown = held.filter((label) => rows.some((row) => row.alternatives.includes(label)));
  return (
    <>
      <Muted>
        The alternative held in each scenario and year; changes are underlined.
        {strategy.length !== scenarioCount && ` ${coverageSentence(answer)}`}
      </Muted>
      <Scroller label="Strategy by scenario and year">
        <table className={styles.table}>
          <thead>
            <tr>
              <th scope="col" className={mergeClasses(styles.header, styles.scenario)}>
                Scenario
              </th>
              {years.map((year) => (
                <th key={year} scope="col" className={styles.header} aria-label={String(year)}>
                  {year > 999 ? `’${String(year).slice(-2)}` : year}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ scenario, probability, situations, alternatives }) => (
              <tr key={scenario}>
                <th scope="row" className={styles.scenario} title={scenario}>
                  <span className={styles.name}>{scenario}</span>
                  <strong>{formatChance(probability)}</strong>
                </th>
                {alternatives.map((label, t) => (
                  <td
                    key={t}
                    className={mergeClasses(styles.cell, t > 0 && label !== alternatives[t - 1] && styles.changed)}
                    style={fillOf(label)}
                    title={`${years[t]}, ${situations[t]}: ${label}`}
                  >
                    <span aria-hidden>{markOf(label)}</span>
                    <Unseen>{`${label}, in ${situations[t]}`}</Unseen>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {pager}
      {!fits && (
        <Row className={styles.key}>
          {shown.slice(0, MOST_IN_KEY).map((label) => (
            <span key={label}>
              <span className={mergeClasses(styles.cell, styles.swatch)} style={fillOf(label)}>
                {markOf(label)}
              </span>
              {label}
            </span>
          ))}
          {shown.length > MOST_IN_KEY && <span>and {shown.length - MOST_IN_KEY} more: point at a cell.</span>}
        </Row>
      )}
    </>
  );
}
