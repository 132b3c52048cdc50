const FENCE = /^\s*(`{3,}|~{3,})\s*([\w+-]*)[^`]*$/;
const SCRIPT_LANGUAGE = /^(|[cm]?[jt]sx?|javascript|typescript|node|js-nolint)$/i;

/** Blanks what surrounds a program (a shebang, a Markdown fence and its prose, a page), leaving every line where it was. */
export function unwrapProgram(text: string): string {
  return scriptsOf(unfence(text)).replace(/^(\s*)#!/, "$1//");
}

function scriptsOf(text: string): string {
  if (!/^\s*<[!a-z]/i.test(text) || !/<\/script>/i.test(text)) return text;
  // The split leaves each script's content at an odd index.
  const parts = text.split(/(?<=<script\b[^>]*>)([^]*?)(?=<\/script>)/i);
  return parts.map((part, index) => (index % 2 ? part : part.replace(/[^\n]/g, " ").replace(/^ /, ";"))).join("");
}

function unfence(text: string): string {
  const lines = text.split("\n");
  const first = lines.findIndex((line) => FENCE.test(line));
  if (first === -1) return text;
  const before = lines.slice(0, first).join("\n");
  const insideComment = before.lastIndexOf("/*") > before.lastIndexOf("*/");
  // A row of tildes is also how people draw a rule inside a template string.
  if (insideComment || (before.trim() !== "" && lines[first].includes("~~~"))) return text;
  // A copy that began inside the block has only its closing fence.
  if (before.trim() !== "" && lines.slice(first + 1).every((line) => line.trim() === "")) return before;

  let open: { mark: string; isScript: boolean } | undefined;
  return lines
    .map((line) => {
      const fence = FENCE.exec(line);
      if (fence && !open) open = { mark: fence[1], isScript: SCRIPT_LANGUAGE.test(fence[2]) };
      else if (open && fence?.[1].startsWith(open.mark) && fence[2] === "") open = undefined;
      else if (open?.isScript) return line;
      return "";
    })
    .join("\n");
}
