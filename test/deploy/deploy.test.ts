import fs from "node:fs";
import { manifestFaults } from "../../scripts/manifest/checks";
import { deploy, parseAddress } from "../../src/deploy/deploy";
import { scratchFolder } from "../hosts/file/scratch";
import { SITE } from "./built";

const at = scratchFolder();
const address = parseAddress("https://tools.example.com/gexp");

describe("gexp deploy", () => {
  test.each([
    ["https://example.com", "https://example.com/"],
    ["https://example.com:8443/R&D/$& plans", "https://example.com:8443/R&D/$&%20plans/"],
  ])("writes a folder whose manifest points into it at %s", (url, expected) => {
    deploy(SITE, parseAddress(url), at("new", "site"));
    const manifest = fs.readFileSync(at("new", "site", "manifest.xml"), "utf8");
    expect(manifestFaults(manifest, at("new", "site"), expected)).toEqual([]);
  });

  test.each([
    "http://example.com/",
    "example.com",
    "https://example.com/?a",
    "https://a:b@example.com/",
    "https://example.com/taskpane.html",
  ])("refuses the address %s", (url) =>
    expect(() => parseAddress(url)).toThrow(expect.objectContaining({ name: "InputError" })),
  );

  test("replaces an earlier deployment, and drops the files that are no longer part of it", () => {
    fs.cpSync(SITE, at("older"), { recursive: true });
    fs.writeFileSync(at("older", "old-chunk.js"), "");
    deploy(at("older"), parseAddress("https://old.example.com/"), at("site"));
    fs.writeFileSync(at("site", ".DS_Store"), "");
    deploy(SITE, address, at("site"));
    expect(fs.existsSync(at("site", "old-chunk.js"))).toBe(false);
    expect(fs.readFileSync(at("site", "manifest.xml"), "utf8")).toContain(address.href);
  });

  test("leaves someone else's folder untouched", () => {
    fs.writeFileSync(at("index.html"), "home page");
    expect(() => deploy(SITE, address, at())).toThrow("did not write, or that were edited since: index.html");
    expect([fs.readdirSync(at()), fs.readFileSync(at("index.html"), "utf8")]).toEqual([["index.html"], "home page"]);
  });

  test.each(["manifest.xml", "web.config"])("leaves a deployment alone once its %s is someone's work", (file) => {
    deploy(SITE, address, at());
    fs.writeFileSync(at(file), "edited");
    expect(() => deploy(SITE, address, at())).toThrow(file);
    expect([fs.readFileSync(at(file), "utf8"), fs.existsSync(at("addin.js"))]).toEqual(["edited", true]);
  });

  test("explains an output that is not a folder", () => {
    fs.writeFileSync(at("file"), "");
    expect(() => deploy(SITE, address, at("file"))).toThrow("Give --out a folder");
  });
});
