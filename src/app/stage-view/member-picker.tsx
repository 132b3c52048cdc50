import { useMemo, type ReactNode } from "react";
import type { Analysis } from "../../analysis/analyse";
import { phaseOf, type CardId, type Phase } from "../../model/flow";
import type { Stage } from "../../stage";
import { formatNumber } from "../../trace/format";
import { VirtualList } from "../panels/virtual-list";
import { useApp, useAppStore } from "../store/context";
import type { StackQuestion } from "../store/selection";
import { Popover } from "../ui/popover";
import { SeverityIcon } from "../ui/severity-icon";

const ROW_HEIGHT = 30;
const MOST_ROWS_IN_VIEW = 9.5;

const PHASE_WORDS: Record<Phase, string> = {
  unborn: "not made yet",
  open: "open",
  done: "done",
  cancelled: "cancelled",
  failed: "failed",
};

interface MemberPickerProps {
  analysis: Analysis;
  stage: Stage;
  question: StackQuestion;
}

/** Lists a stack's members, those with a finding first. */
export default function MemberPicker({ analysis, stage, question: { stack, anchor } }: MemberPickerProps): ReactNode {
  const { askStack } = useAppStore().getState();
  const position = useApp((state) => state.position);
  const { cards, stacks, cardOf } = analysis.flow;
  const members = useMemo(() => {
    const findings = new Map(
      analysis.findings.toReversed().flatMap((finding) => finding.nodes.map((node) => [cardOf[node], finding])),
    );
    return stacks[stack].cards
      .map((id, index) => ({ card: cards[id], number: index + 1, finding: findings.get(id) }))
      .sort((one, other) => Number(!one.finding) - Number(!other.finding));
  }, [analysis, cards, cardOf, stacks, stack]);
  const picked = stage.pickedIn(stack);

  function pick(card: CardId | undefined): void {
    askStack(undefined);
    stage.pick(stack, card);
  }

  return (
    <Popover
      open
      onOpenChange={() => askStack(undefined)}
      label="Members of the stack"
      anchor={anchor}
      className="members"
    >
      <button type="button" className="member" aria-pressed={picked === undefined} onClick={() => pick(undefined)}>
        All {formatNumber(members.length)} together
      </button>
      <VirtualList
        count={members.length}
        rowHeight={ROW_HEIGHT}
        current={members.findIndex(({ card }) => card.id === picked)}
        tabIndex={-1}
        style={{ height: ROW_HEIGHT * Math.min(members.length, MOST_ROWS_IN_VIEW) }}
      >
        {(index) => {
          const { card, number, finding } = members[index];
          const phase = phaseOf(card, position);
          return (
            <button type="button" className="member" aria-pressed={card.id === picked} onClick={() => pick(card.id)}>
              <span className="member-number">{formatNumber(number)}</span>
              <span className="member-name">
                {card.subtitle === stacks[stack].subtitle ? card.name : card.subtitle}
              </span>
              {finding && <SeverityIcon severity={finding.severity} size={14} />}
              <span data-phase={phase}>{PHASE_WORDS[phase]}</span>
            </button>
          );
        }}
      </VirtualList>
    </Popover>
  );
}
