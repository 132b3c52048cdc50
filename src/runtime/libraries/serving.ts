export { Serving } from "../serving";
