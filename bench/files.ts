import { read } from "@e965/xlsx";
import { readStudy } from "../src";
import { Model } from "../src/analysis/model";
import { writeWorkbook } from "../src/hosts/file/write";
import { checkEqual, median, ms, round, time, type Figure } from "./measure";
import { constructedStudy, withHoles } from "./studies";
import { sheetsOfStudy } from "./workbooks";

export async function run(): Promise<Figure[]> {
  const study = constructedStudy(withHoles(1000, 0.7), 30, 3);
  const bytes = await writeWorkbook(sheetsOfStudy(study));
  const times: number[] = [];
  for (let turn = 0; turn < 9; turn++) {
    const began = performance.now();
    const answer = (await readStudy(bytes, "study.xlsx")).solve();
    times.push(performance.now() - began);
    // The file holds the costs to three decimals.
    checkEqual("file", answer.presentValue, new Model(study).optimum(study.rate).presentValue, 1e-5);
  }
  const [ours, bare] = [median(times.slice(3)), time(() => read(bytes, { dense: true }), 4000)];
  return [
    {
      work: "File to answer, 1,000 × 30 × 3, beside SheetJS's bare read",
      measured: `${ms(ours)} beside ${ms(bare)}: ${round(ours / bare)} times as long`,
      target: "at most 1.5 times",
      met: ours / bare <= 1.5,
    },
  ];
}
