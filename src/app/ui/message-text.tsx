import type { ReactNode } from "react";
import type { Message, MessagePart } from "../../model/message";
import type { NodeId } from "../../trace/types";

interface MessageTextProps {
  message: Message;
  /** With this, the name of a node is a button. */
  onNode?: (node: NodeId) => void;
  /** With this, the mention of a line is a button. */
  onLine?: (place: { source: number; line: number }) => void;
}

export function MessageText({ message, onNode, onLine }: MessageTextProps): ReactNode {
  return message.map((part, index) => <Part key={index} part={part} onNode={onNode} onLine={onLine} />);
}

function Part({ part, onNode, onLine }: Omit<MessageTextProps, "message"> & { part: MessagePart }): ReactNode {
  switch (part.kind) {
    case "prose":
      return part.text;
    case "code":
      return <code className="inline-code">{part.text}</code>;
    case "node":
      return mention(<MessageText message={part.name} />, onNode && (() => onNode(part.node)));
    case "line":
      return mention(part.text, onLine && (() => onLine({ source: part.source, line: part.line })));
  }
}

function mention(words: ReactNode, onClick?: () => void): ReactNode {
  if (!onClick) return words;
  return (
    <button type="button" className="mention" onClick={onClick}>
      {words}
    </button>
  );
}
