import { expect, test } from "vitest";
import { readCommand, UsageError } from "./arguments";

const read = (line) => readCommand(line.split(" ").filter(Boolean));

test("reads both forms of the command", () => {
  expect(read("")).toEqual({ name: "serve", open: true });
  expect(read("a.trace.json --port=0 --no-open")).toEqual({
    name: "serve",
    file: "a.trace.json",
    port: 0,
    open: false,
  });
  expect(read("run --json a.js --rule auto-clone --rule auto-clone --trace out --no-previews --open")).toEqual({
    name: "run",
    file: "a.js",
    json: true,
    rules: ["auto-clone"],
    previews: false,
    trace: "out",
    open: true,
    live: false,
    args: [],
    nodeFlags: [],
    complete: false,
    profile: false,
    stress: false,
    failOn: "error",
  });
});

test("leaves what follows -- to a live program", () => {
  expect(read("run a.js --live first -- --help --port 1")).toMatchObject({ args: ["first", "--help", "--port", "1"] });
});

test("keeps Node's flags for a live program's process", () => {
  expect(read("run --inspect a.js --live --import ./x.js --env-file=.env --trace out -- --inspect")).toMatchObject({
    file: "a.js",
    trace: "out",
    nodeFlags: ["--inspect", "--import", "./x.js", "--env-file=.env"],
    args: ["--inspect"],
  });
});

test.each([
  ["--nope", "unknown option --nope"],
  ["-x", "unknown option -x"],
  ["--constructor", "unknown option"],
  ["--json", "--json goes only with run"],
  ["--port", "--port needs a value"],
  ["--port --no-open", "--port needs a value"],
  ["--port 65536", "from 0 to 65535"],
  ["--port 80a", "from 0 to 65535"],
  ["rnu a.js", "use: streamscope run FILE"],
  ["run", "run needs a file"],
  ["run a.js b.js", "run takes one file"],
  ["run a.js --port 1", "--port does not go with run"],
  ["run a.js --json=yes", "--json takes no value"],
  ["run a.js --trace=", "--trace needs a value"],
  ["run a.js --rule nope", "The rules are auto-clone"],
  ["run a.js --live --verbose", "go after --"],
  ["run a.js --inspect", "goes only with run --live"],
  ["run a.js --fail-on all", "error, warning or note"],
  ["run a.js --live --stress", "run only once"],
  ["run a.js --scenario tiny", "The scenarios are tiny-chunks"],
  ["run a.js --live --scenario break", "break does not go with --live"],
  ["run a.js --live --complete", "exactly as it is written"],
  ["run - --live", "--live needs a file"],
])("refuses %s", (line, words) => {
  expect(() => read(line)).toThrow(UsageError);
  expect(() => read(line)).toThrow(words);
});
