import type { Analysis } from "../../analysis/analyse";
import { nodesOfLine } from "../../analysis/lines";
import { plainText } from "../../model/message";
import { createStage, type Emphasis } from "../../stage";
import type { NodeId } from "../../trace/types";
import type { AppState, AppStore } from "../store";

/** Mounts a stage and keeps it in step with a store and its player, with no React in between. Returns the undo. */
export function bindStage(container: HTMLElement, store: AppStore): () => void {
  const { player, select, hoverNode, askBadge, askStack, noteLevel } = store.getState();
  const stage = createStage(container, {
    onSelect: select,
    onHover: hoverNode,
    onBadge: (node, badge, anchor) => askBadge({ node, badge, anchor }),
    onStack: (stack, anchor) => askStack({ stack, anchor }),
    onLayout(level, height) {
      // Where the panes form one column, the stage grows to hold all of Flow, and the page scrolls.
      container.parentElement?.style.setProperty("--picture-height", `${level === "flow" ? height : 0}px`);
      noteLevel(level);
    },
  });
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

  function draw(): void {
    if (store.getState().analysis) stage.draw(player.frame);
  }

  function applyOptions(): void {
    const { level, follow, foldTransforms } = store.getState();
    player.animated = !reducedMotion.matches;
    stage.setOptions({ level, follow, foldTransforms, reducedMotion: reducedMotion.matches });
  }

  function update(state: AppState, previous?: AppState): void {
    const changed = (...keys: (keyof AppState)[]): boolean => keys.some((key) => state[key] !== previous?.[key]);
    if (!previous || changed("level", "follow", "foldTransforms")) applyOptions();
    if (!state.analysis) return;
    if (changed("analysis"))
      stage.load(state.analysis.replay, {
        keepView: state.keptView,
        paces: state.analysis.profile.pipelines.map(({ pace }) => pace),
      });
    if (changed("analysis", "selection", "hoveredLine", "chosenFinding"))
      stage.setEmphasis(emphasisOf(state, state.analysis));
    if (changed("analysis")) draw();
  }

  update(store.getState());
  const stopUpdating = store.subscribe(update);
  const stopDrawing = player.subscribe(draw);
  reducedMotion.addEventListener("change", applyOptions);
  store.setState({ stage });

  return () => {
    stopUpdating();
    stopDrawing();
    reducedMotion.removeEventListener("change", applyOptions);
    if (store.getState().stage === stage) store.setState({ stage: undefined });
    stage.destroy();
  };
}

function emphasisOf({ selection, hoveredLine, chosenFinding }: AppState, { trace, findings }: Analysis): Emphasis {
  const litNodes: NodeId[] | undefined = hoveredLine ? nodesOfLine(trace, hoveredLine) : chosenFinding?.finding.nodes;
  const marks = findings.flatMap((finding) => {
    const { kind, nodes, severity, title, effect, cause } = finding;
    // A branch that nobody reads is in trouble for as long as it fills.
    const start = kind === "unread-branch" && cause ? cause : effect;
    const from = finding === chosenFinding?.finding ? chosenFinding.moment.position : start.position;
    return nodes.length > 0 ? [{ node: nodes[0], severity, label: plainText(title), from }] : [];
  });
  return { selection, litNodes, marks, openNodes: chosenFinding?.finding.nodes };
}
