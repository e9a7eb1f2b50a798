import { Link, makeStyles, tokens, typographyStyles } from "@fluentui/react-components";
import { memo } from "react";
import type { Answer } from "../../analysis/results";
import { formatPercent, plural } from "../../common/words";
import { formatMoney } from "../../report/format";
import { decisionSentence, presentValueTitle } from "../../report/sentences";
import { usePane, usePaneState, useRevealed } from "../ui/hooks";
import { Disclosure, Heading, Lead, Muted, Paragraph, Section, Stack } from "../ui/layout";
import { Delivery, Outdated } from "../ui/Outcome";
import { ProblemList, Warnings } from "../ui/Problems";
import { CostByYear } from "./CostByYear";
import { RateTrial } from "./RateTrial";
import { StrategyGrid } from "./StrategyGrid";
import { Timeline } from "./Timeline";

const useStyles = makeStyles({
  total: { ...typographyStyles.title3, color: tokens.colorBrandForeground2, fontVariantNumeric: "tabular-nums" },
});

export default function Plan() {
  const styles = useStyles();
  const pane = usePane();
  const outcome = usePaneState((state) => state.outcomes.solve);
  const trial = usePaneState((state) => state.trial);
  const questions = usePaneState((state) => state.snapshot?.inspection.questions.length ?? 0);
  const gist = useRevealed(outcome?.result);
  if (!outcome) {
    return (
      <Stack>
        <Heading lead>No plan yet</Heading>
        <Paragraph>Press Solve to see what to decide now, what is built when, and what it costs.</Paragraph>
      </Stack>
    );
  }
  const answer = trial?.answer ?? outcome.result;
  const known = new Set(outcome.result.warnings.map(({ message }) => message));
  const rate = formatPercent(answer.rate);
  return (
    <Stack gap="loose">
      <Outdated stamp={outcome.stamp} again="Solve again" run={() => pane.solve()} />
      <Stack ref={gist}>
        <Lead>{decisionSentence(answer)}</Lead>
        <div role="group" aria-label="Present value">
          <div className={styles.total}>{formatMoney(answer.presentValue, answer.currency)}</div>
          <Muted>
            {presentValueTitle(answer)} at {rate}, discounted to {answer.baseYear}
          </Muted>
        </div>
        <Delivery
          outcome={outcome}
          name="plan"
          of={trial ? `the ${formatPercent(outcome.result.rate)} plan` : undefined}
        />
      </Stack>
      <Warnings problems={outcome.result.warnings} />
      {questions > 0 && (
        <Paragraph>
          The plan may change once you{" "}
          <Link inline onClick={() => pane.show("inputs")}>
            answer {plural(questions, "question")}
          </Link>
          .
        </Paragraph>
      )}
      <RateTrial solved={outcome.result} trial={trial} />
      {/* Below the slider, which must not move while it is dragged. */}
      <Warnings problems={answer.warnings.filter(({ message }) => !known.has(message))} />
      <Details answer={answer} />
    </Stack>
  );
}

/** Drawn once for each answer, however often the slider moves meanwhile. */
const Details = memo(function Details({ answer }: { answer: Answer }) {
  return (
    <>
      <Section title="What is built when">
        <Timeline answer={answer} />
      </Section>
      <Section title="Cost by year">
        <CostByYear answer={answer} />
      </Section>
      {answer.uncertainty !== "certain" && (
        <Section title="Strategy">
          <StrategyGrid answer={answer} />
        </Section>
      )}
      {answer.notes.length > 0 && (
        <Disclosure title={`Notes (${answer.notes.length})`}>
          <ProblemList problems={answer.notes} of="notes" />
        </Disclosure>
      )}
    </>
  );
});
