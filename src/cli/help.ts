import { RULE_NAMES } from "../trace/rules";
import { SCENARIO_NAMES } from "../trace/scenario";

export const HELP = `Streamscope runs code that uses streams, Request, Response and Cache, and shows what happens.

Usage
  streamscope [TRACE] [--port N] [--no-open]
      Serve the app on this machine, and open it in a browser. TRACE is a trace file, or a program, to show.
  streamscope run FILE [OPTION]... [-- ARG...]
      Run a JavaScript or TypeScript program. Its console goes to stdout, and findings to stderr.

Options for serving
  --port N         The port to serve on. 0 picks a free one.
  --no-open        Do not open a browser.

Options for run
  --complete       Add the lines that a pasted snippet lacks, and print them on stderr.
  --profile        Print a table of each pipeline's stages, and say which one sets the pace.
  --stress         Also run the program under each stress scenario, such as a connection that breaks.
  --scenario TEXT  Run under one scenario, as a finding from --stress names it, such as cut:body=1,at=12:
                   ${SCENARIO_NAMES.slice(0, 4).join(", ")} and cut, which also work with --live, and
                   ${SCENARIO_NAMES.slice(4, -1).join(", ")}
  --fail-on LEVEL  Exit with 1 on a finding of this severity or worse: error (the default), warning or note.
  --rule NAME      Run under a what-if rule, which is not the standard. It can be given more than once:
                   ${RULE_NAMES.slice(0, 4).join(", ")},
                   ${RULE_NAMES.slice(4).join(", ")}
  --live           Run a Node program of your own, with its imports, on the real clock and network. It can do
                   all that it can under node. It gets the arguments after --, and Node's flags, such as --inspect.
  --open           Show the run in a browser. With --live, the page follows the program while it runs.
  --json           Print only { console, findings, events, end }, as JSON.
  --trace OUT      Save the trace to a file.
  --no-previews    Keep the content of chunks out of the trace.

Other options
  -h, --help       Show this help.
  -v, --version    Show the version.

Exit status
  0  finished with no error finding
  1  an error finding (or what --fail-on names), a stall, an uncaught error or a limit
  2  a wrong call or unreadable input
  Under --live, a program that sets a status other than 0 keeps it.
`;
