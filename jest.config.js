/** @type {import("jest").Config} */
module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "^.+\\.tsx?$": "@swc/jest" },
  // Generous, so that a slow machine never fails a test: speed is measured in bench/.
  testTimeout: 180_000,
};
