#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runCli } from "./run";

const { version } = JSON.parse(readFileSync(join(__dirname, "../../../package.json"), "utf8")) as { version: string };

// A reader that has seen enough, such as head, closes the pipe. That is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// As bytes, since what a slow reader has yet to take waits in memory.
const streams = {
  out: (text: string) => void process.stdout.write(Buffer.from(text)),
  error: (text: string) => void process.stderr.write(text),
};
void runCli(process.argv.slice(2), streams, version).then((status) => (process.exitCode = status));
