import { Check, Copy } from "lucide-react";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Button, type ButtonProps } from "../ui/button";

interface CopyFieldProps extends Pick<ButtonProps, "variant" | "autoFocus"> {
  /** What the text is: "link". */
  label: string;
  text: string;
  rows?: number;
}

/** Laying out a megabyte takes seconds, so a longer snippet is shown whole only once it has the focus. */
const LONGEST_SHOWN = 20_000;

export function CopyField({ label, text, rows, ...button }: CopyFieldProps): ReactNode {
  const field = useRef<HTMLInputElement & HTMLTextAreaElement>(null);
  const [attempt, setAttempt] = useState<{ text: string; copied: boolean }>();
  const copied = attempt?.text === text ? attempt.copied : undefined;
  const [focused, setFocused] = useState(false);
  useEffect(() => {
    if (focused) field.current?.select();
  }, [focused]);
  const Field = rows ? "textarea" : "input";

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setAttempt({ text, copied: true });
    } catch {
      // A page on plain HTTP has no clipboard, and a user may have refused it.
      field.current?.focus();
      setAttempt({ text, copied: false });
    }
  }

  return (
    <div className="copy-field">
      <Field
        ref={field}
        className="field"
        aria-label={label}
        readOnly
        rows={rows}
        value={focused || !rows ? text : text.slice(0, LONGEST_SHOWN)}
        spellCheck={false}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
      <Button icon={copied ? Check : Copy} aria-label={`Copy ${label.toLowerCase()}`} onClick={copy} {...button}>
        {copied ? "Copied" : "Copy"}
      </Button>
      <p className={copied === false ? "share-hint" : "visually-hidden"} role="status">
        {copied === false ? "The browser would not copy it. It is selected: press Ctrl+C or ⌘C." : copied && "Copied."}
      </p>
    </div>
  );
}
