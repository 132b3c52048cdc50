import { STRESS_SCENARIOS } from "../../trace/scenario";
import type { AppStore } from "../store";
import { messageOf } from "../ui/message-of";
import { stressOf } from "./stress-state";

/** Stresses the program as it stands, and opens the panel in which the rows appear. */
export async function startStress(app: AppStore): Promise<void> {
  const stress = stressOf(app);
  const { source, name, rules, complete, showPanel } = app.getState();
  const stopper = new AbortController();
  const { signal } = stopper;
  stress.getState().stopper?.abort();
  stress.setState({ program: { source, rules }, rows: [], stopper }, true);
  showPanel("stress");
  try {
    const [{ runStress }, completion] = await Promise.all([import("./run-stress"), complete()]);
    await runStress(
      { source, name, rules, added: completion?.added },
      { names: STRESS_SCENARIOS },
      { signal, onRow: (row) => stress.setState(({ rows }) => ({ rows: [...rows, row] })) },
    );
  } catch (error) {
    if (!signal.aborted) stress.setState({ failure: messageOf(error) });
  }
  if (stress.getState().stopper === stopper) stress.setState({ stopper: undefined });
}
