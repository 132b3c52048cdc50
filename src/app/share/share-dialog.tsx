import { useMemo, useState, type ReactNode } from "react";
import { formatNumber } from "../../trace/format";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Dialog } from "../ui/dialog";
import { messageOf } from "../ui/message-of";
import { linkContentOf } from "./content";
import { CopyField } from "./copy-field";
import type { DialogProps } from "./dialog-button";
import { Option } from "./option";
import { SaveTrace } from "./save-trace";
import { elementSnippet, iframeSnippet, linkTo } from "./snippets";

/** Several chat programs take no longer message. */
const LONG_LINK = 2000;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2 * 1024 * 1024;
const THIS_COMPUTER = /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/;

export default function ShareDialog({ onClose }: DialogProps): ReactNode {
  const viewingTrace = useApp(isViewingTrace);
  return (
    <Dialog title="Share" className="share" open onOpenChange={onClose}>
      {viewingTrace ? (
        <FileInstead reason="This run was opened from a trace, and a link holds only a program." />
      ) : (
        <ShareProgram />
      )}
    </Dialog>
  );
}

function FileInstead({ reason }: { reason: string }): ReactNode {
  return (
    <>
      <p>{reason} Send a trace file instead.</p>
      <SaveTrace />
    </>
  );
}

function ShareProgram(): ReactNode {
  const store = useAppStore();
  // A run that ends while the dialog is open must not change a link that the user is copying.
  const [state] = useState(store.getState);
  const [atStep, setAtStep] = useState(true);
  const [autoplay, setAutoplay] = useState(true);
  const [editable, setEditable] = useState(true);
  const content = useMemo(() => linkContentOf(state), [state]);
  const offer = useMemo(() => {
    const shared = atStep ? content : { ...content, position: undefined };
    try {
      return {
        link: linkTo(location.href, shared),
        element: elementSnippet(location.href, shared, { autoplay, editable }),
        iframe: iframeSnippet(location.href, shared, { autoplay, editable }),
      };
    } catch (error) {
      return messageOf(error);
    }
  }, [content, atStep, autoplay, editable]);

  if (typeof offer === "string") return <FileInstead reason={offer} />;
  const { length } = offer.link;
  if (length > LONGEST_LINK) return <FileInstead reason="This program makes a longer link than browsers open." />;
  const step = content.position && state.analysis?.steps.at(content.position);

  return (
    <>
      <div className="share-part">
        <h3>Link</h3>
        <p className="share-hint">
          The link itself holds the program{content.rules.length > 0 && " and its rules"}. Nothing is uploaded.
          {length > LONG_LINK && ` It has ${formatNumber(length)} characters, and some chat programs cut such links.`}
        </p>
        <CopyField label="Link" text={offer.link} variant="primary" autoFocus />
        {step !== undefined && (
          <Option checked={atStep} onChange={setAtStep}>
            Open at step {formatNumber(step)}
          </Option>
        )}
      </div>
      <div className="share-part">
        <div className="share-row">
          <h3>Embed in your page</h3>
          <Option checked={autoplay} onChange={setAutoplay}>
            Autoplay
          </Option>
          <Option checked={editable} onChange={setEditable}>
            Editable
          </Option>
        </div>
        <p className="share-hint">With a script, which serves any number of examples on the page:</p>
        <CopyField label="Script snippet" text={offer.element} rows={4} />
        <p className="share-hint">Or as an iframe, where you cannot add a script:</p>
        <CopyField label="Iframe snippet" text={offer.iframe} rows={2} />
      </div>
      {THIS_COMPUTER.test(location.hostname) && (
        <p className="share-hint share-part">
          These addresses point at this computer. For other people, share from a copy of the app on a web host.
        </p>
      )}
    </>
  );
}
