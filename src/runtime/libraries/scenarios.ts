export { parseScenario } from "../../trace/scenario";
export { ScenarioConditions } from "../scenarios/conditions";
export { surveyContents, surveySearches } from "../scenarios/contents";
