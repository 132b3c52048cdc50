import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

export const syntax = HighlightStyle.define([
  { tag: [tags.keyword, tags.self], color: "var(--syntax-keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--syntax-string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--syntax-number)" },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.className],
    color: "var(--syntax-function)",
  },
  { tag: tags.comment, color: "var(--muted)" },
]);

function underline(color: string, style: string): Record<string, string> {
  return {
    backgroundImage: "none",
    textDecoration: `underline ${style} ${color} 1.5px`,
    textUnderlineOffset: "4px",
    textDecorationSkipInk: "none",
  };
}

// Colours are the app's variables, so one theme serves for light and dark.
const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "13px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "21px" },
  ".cm-content": { caretColor: "var(--text)", padding: "4px 0 12px" },
  // A hanging indent, so that the rest of a wrapped line is not taken for a new one.
  ".cm-line": { padding: "0 10px 0 calc(8px + 6ch)", textIndent: "-6ch" },
  ".cm-placeholder": { color: "var(--muted)", textIndent: "0" },
  ".cm-gutters": { border: "none", background: "var(--surface)", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": {
    minWidth: "36px",
    padding: "0 6px 0 8px",
    fontSize: "12px",
    cursor: "pointer",
  },
  ".cm-lineNumbers .cm-gutterElement:hover": { color: "var(--accent-text)" },
  ".cm-lineNumbers .cm-gutterElement:hover::before": { content: '"▸"', float: "left" },
  ".cm-lit-line": { background: "var(--accent-soft)", boxShadow: "inset -3px 0 var(--accent)" },
  ".cm-current-line": { background: "var(--current-line)", boxShadow: "inset 3px 0 var(--current-edge)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--sunken)", outline: "1px solid var(--border-strong)" },
  ".cm-lintRange-error": underline("var(--error)", "wavy"),
  ".cm-lintRange-warning": underline("var(--warning)", "dashed"),
  ".cm-lintRange-info": underline("var(--accent-text)", "dotted"),
  ".cm-tooltip": {
    maxWidth: "380px",
    border: "1px solid var(--border)",
    borderRadius: "var(--radius)",
    background: "var(--surface)",
    boxShadow: "var(--shadow)",
    font: "13px/1.45 var(--sans)",
    overflow: "hidden",
  },
  ".cm-diagnostic": { padding: "8px 10px" },
  ".cm-added": { padding: "4px 10px 4px 0" },
  ".cm-added-lines": {
    padding: "3px 0",
    border: "1px dashed var(--border-strong)",
    borderRadius: "6px",
    background: "var(--sunken)",
    fontSize: "12px",
    lineHeight: "19px",
  },
  ".cm-added-line": { padding: "0 8px 0 calc(7px + 6ch)", textIndent: "-6ch" },
  ".cm-added-line::before": { content: '"+ "', color: "var(--success)", fontWeight: "600" },
  ".cm-ending": { padding: "2px 10px 4px 8px" },
  ".cm-ending::before": {
    content: "attr(data-message)",
    display: "block",
    padding: "4px 8px",
    borderRadius: "6px",
    background: "var(--tone-soft)",
    color: "var(--tone)",
    font: "500 12px/1.45 var(--sans)",
  },
});

export const editorLook: Extension = [theme, syntaxHighlighting(syntax)];
