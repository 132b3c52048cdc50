import { runStress } from "../../src/app/stress/run-stress";
import { STRESS_SCENARIOS } from "../../src/trace/scenario";

export { recorded } from "./realm";

/** All that pressing Stress does: start the workers, then run and judge every variation of every scenario. */
export async function stressed(source: string) {
  const start = performance.now();
  const rows = await runStress({ source }, { names: STRESS_SCENARIOS });
  return { time: performance.now() - start, verdicts: rows.map(({ verdict }) => verdict) };
}
