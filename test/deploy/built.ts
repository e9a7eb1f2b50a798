import { builtSite } from "../../src/deploy/site";

/** The built add-in. GEXP_WEB points the tests at another build. */
export const SITE = process.env.GEXP_WEB ?? builtSite();
