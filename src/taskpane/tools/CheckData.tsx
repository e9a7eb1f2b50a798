import type { DataCheck } from "../../analysis/results";
import { formatCount } from "../../common/words";
import { dataCheckSentence, pruningSentence } from "../../report/sentences";
import { Muted, Section } from "../ui/layout";
import { ProblemList } from "../ui/Problems";
import { Result, Run } from "./Result";

export function CheckData() {
  return (
    <>
      <Run job="check">Check</Run>
      <Result job="check" lead={({ data, costsAre }) => dataCheckSentence(data, costsAre)}>
        {({ data }) => (
          <>
            <Cases
              title="More equipment costs more to operate"
              meaning="This usually means a bad run."
              found={data.dearerWithMore}
            />
            <Cases
              title="The monotony condition fails"
              meaning="This is common, and the answer does not rest on the condition."
              found={data.monotonyFails}
            />
            <Muted>{pruningSentence(data.pruning)}</Muted>
          </>
        )}
      </Result>
    </>
  );
}

function Cases({ title, meaning, found }: { title: string; meaning: string; found: DataCheck["dearerWithMore"] }) {
  const { count, cases } = found;
  if (count === 0) return null;
  return (
    <Section title={`${title} (${formatCount(count)})`}>
      <Muted>
        {meaning}
        {cases.length < count && ` Here are the ${cases.length} largest cases.`}
      </Muted>
      <ProblemList problems={cases} of={`cases where ${title.toLowerCase()}`} />
    </Section>
  );
}
