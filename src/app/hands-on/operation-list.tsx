import { ChevronLeft, ChevronRight, TriangleAlert } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { NodeId } from "../../trace/types";
import { ChunkField, HighWaterMarkField } from "./fields";
import { useSession } from "./use-session";
import { linesOf } from "./writing/action";
import type { Operation } from "./writing/operation";

/** A node's operations or, once one with choices is picked, those choices. */
export function OperationList({ node, operations }: { node: NodeId; operations: Operation[] }): ReactNode {
  const session = useSession();
  const [openId, setOpenId] = useState<string>();
  const open = operations.find(({ id }) => id === openId);
  const listed = open?.choices ?? operations;

  function pick({ id, choices, action }: Operation): void {
    if (choices) return setOpenId(id);
    if (!action) return;
    setOpenId(undefined);
    void session.perform(node, id);
  }

  return (
    <>
      <div className="operations">
        {open && (
          <button
            type="button"
            className="hands-item operation operation-back"
            aria-label={`Back from ${open.label}`}
            onClick={() => setOpenId(undefined)}
          >
            <ChevronLeft size={14} aria-hidden />
            <span>{open.label}</span>
          </button>
        )}
        {listed.map((operation) => (
          <OperationButton key={operation.id} operation={operation} onClick={() => pick(operation)} />
        ))}
      </div>
      {listed.some(({ uses }) => uses === "chunk") && <ChunkField />}
      {listed.some(({ uses }) => uses === "highWaterMark") && <HighWaterMarkField />}
    </>
  );
}

function OperationButton({ operation, onClick }: { operation: Operation; onClick: () => void }): ReactNode {
  const { label, action, choices, fails, hint } = operation;
  const description = [fails && `This will fail: ${fails}.`, hint, action && linesOf(action, "plain").at(-1)];
  const isProse = /^(An?|Let) /.test(label);
  return (
    <button
      type="button"
      className="hands-item operation"
      data-prose={isProse}
      aria-disabled={!action && !choices}
      title={description.filter(Boolean).join("\n")}
      onClick={onClick}
    >
      <span>{label}</span>{" "}
      {fails && (
        <small className="operation-fails">
          <TriangleAlert size={11} aria-hidden />
          will fail
        </small>
      )}
      {!action && !choices && <small>not pending</small>}
      {choices && <ChevronRight size={14} aria-hidden />}
    </button>
  );
}
