import type { AnyNode, Identifier } from "acorn";
import { isStrict } from "../implicit-globals";
import { isSandboxGlobal } from "../sandbox-names";
import { findMeantName } from "../typos";
import type { Draft } from "./draft";
import { quote } from "./helpers";
import type { Binding, Snippet } from "./snippet";
import { isCall, isFunction, nameOf, words } from "./syntax";
import { Use } from "./use";

/** What Node's documentation takes to be imported already. */
const NODE_EXPORTS = Object.entries({
  stream: words("Readable Writable Duplex Transform PassThrough pipeline finished compose addAbortSignal"),
  fs: words("createReadStream createWriteStream readFileSync writeFileSync promises"),
  zlib: words("createGzip createGunzip createDeflate createInflate createUnzip"),
  events: words("EventEmitter once"),
  util: words("promisify"),
  timers: words("setImmediate clearImmediate"),
  process: words("stdin stdout stderr nextTick argv env exit exitCode cwd on"),
  path: words("basename dirname extname join resolve"),
  string_decoder: words("StringDecoder"),
});

/** Declares each name that the code which runs uses and that nothing defines. A typo gets a note instead. */
export function declareMissingNames(draft: Draft): void {
  const { snippet, reach } = draft;
  for (const binding of snippet.free.values()) {
    const first = [...binding.reads, ...binding.writes].find((node) => reach.nodes.has(node));
    if (!first || !isMissing(snippet, binding)) continue;
    const { name } = binding;
    const use = new Use(snippet, binding.reads, name);
    const fromNode = nodeImportOf(name, use);
    const meant = !fromNode && findMeantName(name, namesMeantAt(snippet, first), snippet.code);
    if (meant) {
      draft.note("typo", first, `${name} is not defined. Did you mean ${meant}?`);
      continue;
    }
    draft.standIns.push(name);
    const isSet = binding.writes.length > 0;
    const keyword = isSet || binding.reads.some((read) => isChanged(snippet, read)) ? "let" : "const";
    if (isSet && !isReadFirst(snippet, binding)) draft.above.push(`let ${name};`);
    else draft.above.push(fromNode ?? `${keyword} ${name} = ${draft.write.value(use)};`);
  }
}

function isMissing(snippet: Snippet, binding: Binding): boolean {
  const { name, reads, writes } = binding;
  if (isSandboxGlobal(name, snippet.code) || isAskedAbout(snippet, reads)) return false;
  if (writes.length > 0) return isStrict(snippet.tree) || isReadFirst(snippet, binding);
  const scopes = ["globalThis", "self", "window"].flatMap((scope) => snippet.free.get(scope)?.reads ?? []);
  return !new Use(snippet, scopes).membersSet.includes(name);
}

/** True if a function looks into a variable that only a later part of that function sets. */
function isReadFirst(snippet: Snippet, { reads, writes }: Binding): boolean {
  return reads.some((read) => {
    const { end } = snippet.ancestorsOf(read).find(isFunction) ?? read;
    const comesAfter = (write: AnyNode): boolean => write.start > read.end && write.end <= end;
    return snippet.parentOf(read)?.type === "MemberExpression" && writes.every(comesAfter);
  });
}

/** A program that asks `typeof name` knows that the name may be missing. */
export function isAskedAbout(snippet: Snippet, reads: AnyNode[]): boolean {
  return reads.some((read) => Object(snippet.parentOf(read)).operator === "typeof");
}

function isChanged(snippet: Snippet, read: Identifier): boolean {
  const parent = snippet.parentOf(read);
  return parent?.type === "UpdateExpression" || (parent?.type === "AssignmentExpression" && parent.left === read);
}

/** In `const encoded = encode(text)`, the name that is being declared cannot be the one that was meant. */
function namesMeantAt(snippet: Snippet, use: Identifier): string[] {
  const declaring = snippet.ancestorsOf(use).flatMap((node) => (node.type === "VariableDeclarator" ? [node] : []));
  const isCalled = isCall(snippet.parentOf(use)) && Object(snippet.parentOf(use)).callee === use;
  const excluded = isCalled || declaring.length === 1 ? declaring.slice(0, 1).map(({ id }) => nameOf(id)) : [];
  return snippet.namesVisibleFrom(use).filter((name) => !excluded.includes(name));
}

function nodeImportOf(name: string, use: Use): string | undefined {
  for (const [module, exported] of NODE_EXPORTS) {
    const isModule =
      name === module && (name === "fs" || [...use.members, ...use.membersSet].some((one) => exported.has(one)));
    if (isModule) return `const ${name} = require(${quote(`node:${module}`)});`;
    if (!exported.has(name) || module === "path" || module === "process" || name === "promises") continue;
    const isPromised = /^(pipeline|finished)$/.test(name) && (use.result.isAwaited || use.result.isPromise);
    const isUsedAsExport = use.calls.length > 0 || /^[A-Z]/.test(name);
    if (isUsedAsExport)
      return `const { ${name} } = require(${quote(`node:${module}${isPromised ? "/promises" : ""}`)});`;
  }
  return undefined;
}
