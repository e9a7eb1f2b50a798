import { Banner } from "../ui/Problems";

export function NeedsStudy() {
  const message = "This needs a study that can be solved. See what is open under Inputs.";
  return <Banner intent="info" title="The inputs are not ready" problems={[{ message }]} />;
}
