/** Checks manifest.xml against the build, offline. Microsoft's own validator uploads the file, so it is not used. */
import { readFileSync } from "node:fs";
import { logErrorMessage } from "office-addin-cli";
import { OfficeAddinManifest } from "office-addin-manifest";
import { builtSite, MANIFEST } from "../src/deploy/site";
import { manifestFaults } from "./manifest/checks";

async function validate(): Promise<void> {
  const faults = manifestFaults(readFileSync(MANIFEST, "utf8"), builtSite());
  if (faults.length > 0) throw new Error(faults.join("\n"));
  // The reader that `npm start` sideloads with.
  const { displayName, version } = await OfficeAddinManifest.readManifestFile(MANIFEST);
  console.log(`${MANIFEST} of ${displayName} ${version} passes every offline check.`);
}

validate().catch((error: unknown) => {
  logErrorMessage(error);
  process.exitCode = 1;
});
