import { isMainThread } from "node:worker_threads";
import { relayOutput, supervise } from "./cli/supervisor.js";
import { tell } from "./cli/terminal.js";
import { exit } from "./cli/user-modules.js";

if (!isMainThread) relayOutput();

process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early.
  if (code === "EPIPE") exit();
  tell(`ballast: Cannot write to standard output: ${message}`);
  exit(1);
});

// Only training saves its work on a signal. Its supervisor loads nothing else, to start sooner.
if (isMainThread && ["train", "harden"].includes(process.argv[2]))
  await supervise(new URL(import.meta.url));
else await (await import("./program.js")).runProgram();
